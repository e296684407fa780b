/* glibc's side of the benchmarks. Each function is one whole pass, so the cost of calling it from
   Node is paid once a pass. Texts lie in slots of TEXT_SLOT bytes. */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <netinet/in.h>
#include <stdint.h>

enum { TEXT_SLOT = 48 };

int pton_pass(int family, const char *texts, int count) {
  uint8_t address[16];
  int sum = 0;
  for (int i = 0; i < count; i++)
    sum += inet_pton(family, texts + i * TEXT_SLOT, address) + address[3];
  return sum;
}

int ntop_pass(int family, const uint8_t *addresses, int count) {
  char text[INET6_ADDRSTRLEN];
  int size = family == AF_INET ? 4 : 16, sum = 0;
  for (int i = 0; i < count; i++)
    sum += inet_ntop(family, addresses + i * size, text, sizeof text)[1];
  return sum;
}

#define TEXT_PASS(name, call)                        \
  int name(const char *texts, int count) {           \
    unsigned sum = 0;                                \
    for (int i = 0; i < count; i++) {                \
      const char *text = texts + i * TEXT_SLOT;      \
      sum += call;                                   \
    }                                                \
    return sum;                                      \
  }

TEXT_PASS(addr_pass, inet_addr(text))
TEXT_PASS(aton_pass, inet_aton(text, &(struct in_addr){0}))
TEXT_PASS(network_pass, inet_network(text))

#define NUMBER_PASS(name, call)                      \
  int name(const uint32_t *numbers, int count) {     \
    unsigned sum = 0;                                \
    for (int i = 0; i < count; i++) {                \
      uint32_t number = numbers[i];                  \
      sum += call;                                   \
    }                                                \
    return sum;                                      \
  }

NUMBER_PASS(ntoa_pass, inet_ntoa((struct in_addr){htonl(number)})[1])
NUMBER_PASS(netof_pass, inet_netof((struct in_addr){htonl(number)}))
NUMBER_PASS(lnaof_pass, inet_lnaof((struct in_addr){htonl(number)}))
NUMBER_PASS(makeaddr_pass, inet_makeaddr(number >> 16, number & 0xffff).s_addr)

int opt_build_pass(uint8_t *header, int size, uint8_t *value, int count) {
  int sum = 0;
  for (int i = 0; i < count; i++) {
    int offset = inet6_opt_init(header, size);
    for (int left = size / 8; left > 0; left--) {
      void *data;
      offset = inet6_opt_append(header, size, offset, 0x1e, 4, 4, &data);
      inet6_opt_set_val(data, 0, value, 4);
    }
    sum += inet6_opt_finish(header, size, offset);
  }
  return sum;
}

int opt_walk_pass(uint8_t *header, int size, int count) {
  int sum = 0;
  for (int i = 0; i < count; i++) {
    uint8_t type;
    socklen_t length;
    void *data;
    for (int at = 0; (at = inet6_opt_next(header, size, at, &type, &length, &data)) >= 0;)
      sum += *(uint8_t *)data;
  }
  return sum;
}

int rth_build_pass(uint8_t *header, int segments, const struct in6_addr *address, int count) {
  int sum = 0;
  for (int i = 0; i < count; i++) {
    inet6_rth_init(header, inet6_rth_space(0, segments), 0, segments);
    for (int k = 0; k < segments; k++) sum += inet6_rth_add(header, address);
  }
  return sum;
}

int rth_walk_pass(uint8_t *header, int count) {
  int sum = 0;
  for (int i = 0; i < count; i++)
    for (int k = inet6_rth_segments(header) - 1; k >= 0; k--)
      sum += inet6_rth_getaddr(header, k)->s6_addr[0];
  return sum;
}
