/* Builds a header with a Router Alert and a counter, then reads it back. options.ts is its port. */
#define _GNU_SOURCE
#include <netinet/in.h>
#include <stdio.h>
#include <stdlib.h>

static int build(void *extbuf, socklen_t extlen) {
  uint16_t alert = htons(1);
  uint32_t counter = htonl(70000);
  void *databuf;
  int offset = inet6_opt_init(extbuf, extlen);
  offset = inet6_opt_append(extbuf, extlen, offset, 5, 2, 2, &databuf);
  if (extbuf && offset != -1) inet6_opt_set_val(databuf, 0, &alert, 2);
  offset = inet6_opt_append(extbuf, extlen, offset, 0x1e, 4, 4, &databuf);
  if (extbuf && offset != -1) inet6_opt_set_val(databuf, 0, &counter, 4);
  return inet6_opt_finish(extbuf, extlen, offset);
}

int main(void) {
  int extlen = build(NULL, 0);
  uint8_t *extbuf = calloc(extlen, 1);
  build(extbuf, extlen);
  for (int i = 0; i < extlen; i++) printf("%02x", extbuf[i]);
  printf("\n");

  uint32_t value;
  socklen_t len;
  void *databuf;
  if (inet6_opt_find(extbuf, extlen, 0, 0x1e, &len, &databuf) != -1) {
    inet6_opt_get_val(databuf, 0, &value, 4);
    printf("counter %u, %u bytes\n", ntohl(value), len);
  }
  free(extbuf);
}
