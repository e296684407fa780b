/* A subnet calculator: subnet ADDRESS MASK [ADDRESS MASK]... subnet.ts is its port. */
#include <arpa/inet.h>
#include <stdio.h>

static char *dotted(in_addr_t value) { return inet_ntoa((struct in_addr){htonl(value)}); }

static void describe(const char *address_text, const char *mask_text) {
  struct in_addr in;
  if (!inet_aton(address_text, &in) || !inet_aton(mask_text, NULL)) {
    printf("%s %s: invalid\n", address_text, mask_text);
    return;
  }
  in_addr_t address = ntohl(in.s_addr);
  in_addr_t mask = ntohl(inet_addr(mask_text));
  if (~mask & (~mask + 1)) {
    printf("%s: not contiguous\n", mask_text);
    return;
  }
  int length = 0;
  for (in_addr_t bits = mask; bits; bits <<= 1) length++;

  printf("network %s/%d\n", dotted(address & mask), length);
  printf("broadcast %s\n", dotted(address | ~mask));
  printf("wildcard %s\n", dotted(~mask));
  printf("hosts %u\n", length > 30 ? ~mask + 1 : ~mask - 1);
  printf("classful %s\n", inet_ntoa(inet_makeaddr(inet_netof(in), 0)));
  printf("host number %u\n", inet_lnaof(in));
  if ((address & mask) == address) printf("is the network\n");
  if ((address | ~mask) == INADDR_BROADCAST) printf("ends the address space\n");
  if (address >> 24 == INADDR_LOOPBACK >> 24) printf("is loopback\n");
  if (IN_MULTICAST(address)) printf("is multicast\n");
}

int main(int argc, char **argv) {
  for (int i = 1; i + 1 < argc; i += 2) describe(argv[i], argv[i + 1]);
}
