/* Prints glibc's constants, then a JSON line of answers for each 32 bytes on standard input: two
   IPv6 addresses, whose first four bytes also serve as an IPv4 address and a mask. */
#include <arpa/inet.h>
#include <netdb.h>
#include <stdio.h>

#define NUMBER(name, value) printf("\"%s\":%ld,", name, (long)(value))
#define CONSTANT(name) NUMBER(#name, name)
#define TEST(name, ...) printf("\"%s\":%s,", #name, name(__VA_ARGS__) ? "true" : "false")
#define TEXT(name, value) printf("\"%s\":\"%s\",", name, value)

static struct in_addr in(uint32_t value) { return (struct in_addr){htonl(value)}; }

int main(void) {
  char text[INET6_ADDRSTRLEN];
  printf("{");
  CONSTANT(INADDR_ANY), CONSTANT(INADDR_LOOPBACK), CONSTANT(INADDR_BROADCAST), CONSTANT(EAI_MEMORY);
  TEXT("in6addr_any", inet_ntop(AF_INET6, &in6addr_any, text, sizeof text));
  printf("\"in6addr_loopback\":\"%s\"}\n", inet_ntop(AF_INET6, &in6addr_loopback, text, sizeof text));

  for (struct in6_addr six[2]; fread(six, sizeof six, 1, stdin) == 1;) {
    printf("{");
    TEST(IN6_IS_ADDR_UNSPECIFIED, six), TEST(IN6_IS_ADDR_LOOPBACK, six);
    TEST(IN6_IS_ADDR_MULTICAST, six), TEST(IN6_IS_ADDR_LINKLOCAL, six);
    TEST(IN6_IS_ADDR_SITELOCAL, six), TEST(IN6_IS_ADDR_V4MAPPED, six);
    TEST(IN6_IS_ADDR_V4COMPAT, six), TEST(IN6_IS_ADDR_MC_NODELOCAL, six);
    TEST(IN6_IS_ADDR_MC_LINKLOCAL, six), TEST(IN6_IS_ADDR_MC_SITELOCAL, six);
    TEST(IN6_IS_ADDR_MC_ORGLOCAL, six), TEST(IN6_IS_ADDR_MC_GLOBAL, six);
    TEST(IN6_ARE_ADDR_EQUAL, six, six + 1);

    uint32_t a = ntohl(six[0].s6_addr32[0]), m = ntohl(six[1].s6_addr32[0]);
    TEST(IN_MULTICAST, a ^ m);
    TEXT("network", inet_ntoa(in(a & m)));
    TEXT("broadcast", inet_ntoa(in(a | ~m)));
    TEXT("made", inet_ntoa(inet_makeaddr(a & m, ~m)));
    NUMBER("netof", inet_netof(in(a | ~m)));
    printf("\"lnaof\":%u}\n", inet_lnaof(in(a | m)));
  }
}
