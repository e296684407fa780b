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
