/* The steps of RFC 3542's Appendix B: put a Routing header into a control buffer, then find it,
   print its addresses, and reverse it for a reply. */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <netinet/in.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>

static void print_hex(const unsigned char *bytes, size_t length) {
  for (size_t i = 0; i < length; i++) printf("%02x", bytes[i]);
  puts("");
}

int main(void) {
  const char *hops[] = {"2001:db8::1", "2001:db8::2", "2001:db8::3"};
  socklen_t extlen = inet6_rth_space(IPV6_RTHDR_TYPE_0, 3);
  struct msghdr msg = {.msg_control = calloc(1, CMSG_SPACE(extlen)), .msg_controllen = CMSG_SPACE(extlen)};
  struct cmsghdr *cmsg = CMSG_FIRSTHDR(&msg);
  *cmsg = (struct cmsghdr){.cmsg_len = CMSG_LEN(extlen), .cmsg_level = IPPROTO_IPV6, .cmsg_type = IPV6_RTHDR};
  void *header = inet6_rth_init(CMSG_DATA(cmsg), extlen, IPV6_RTHDR_TYPE_0, 3);
  for (int i = 0; i < 3; i++) {
    struct in6_addr address;
    inet_pton(AF_INET6, hops[i], &address);
    inet6_rth_add(header, &address);
  }
  print_hex(msg.msg_control, msg.msg_controllen);

  for (cmsg = CMSG_FIRSTHDR(&msg); cmsg; cmsg = CMSG_NXTHDR(&msg, cmsg)) {
    if (cmsg->cmsg_level != IPPROTO_IPV6 || cmsg->cmsg_type != IPV6_RTHDR) continue;
    header = CMSG_DATA(cmsg);
    for (int i = 0; i < inet6_rth_segments(header); i++) {
      char text[INET6_ADDRSTRLEN];
      puts(inet_ntop(AF_INET6, inet6_rth_getaddr(header, i), text, sizeof text));
    }
    inet6_rth_reverse(header, header);
  }
  print_hex(msg.msg_control, msg.msg_controllen);
}
