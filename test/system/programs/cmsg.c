/* Prints what glibc's macros and constants give. Each line of input is a control buffer in hex. */
#define _GNU_SOURCE
#include <netinet/in.h>
#include <netinet/ip6.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>

#define SHOW(name) printf("\"%s\":%d,", #name, name)
#define SHOW_SWAPPED(name) printf("\"%s\":%d,", #name, ntohs(name))

int main(void) {
  printf("{");
  SHOW(IPPROTO_IPV6); SHOW(IPV6_PKTINFO); SHOW(IPV6_HOPLIMIT); SHOW(IPV6_HOPOPTS);
  SHOW(IPV6_RTHDRDSTOPTS); SHOW(IPV6_RTHDR); SHOW(IPV6_DSTOPTS); SHOW(IPV6_TCLASS);
  SHOW(IPV6_2292RTHDR); SHOW(IP6OPT_PAD1); SHOW(IP6OPT_PADN);
  SHOW_SWAPPED(IP6_ALERT_MLD); SHOW_SWAPPED(IP6_ALERT_RSVP); SHOW_SWAPPED(IP6_ALERT_AN);
  printf("\"sizes\":[");
  for (int n = 0; n < 100; n++) printf("%s[%zu,%zu]", n ? "," : "", CMSG_LEN(n), CMSG_SPACE(n));
  puts("]}");

  static char line[8192];
  while (fgets(line, sizeof line, stdin)) {
    static _Alignas(8) unsigned char control[4096];
    struct msghdr message = {.msg_control = control, .msg_controllen = strlen(line) / 2};
    for (size_t i = 0; i < message.msg_controllen; i++) sscanf(line + 2 * i, "%2hhx", control + i);
    printf("[");
    for (struct cmsghdr *one = CMSG_FIRSTHDR(&message); one; one = CMSG_NXTHDR(&message, one)) {
      size_t at = (unsigned char *)one - control;
      printf("%s[%zu,%d,%d]", at ? "," : "", at, one->cmsg_level, one->cmsg_type);
    }
    puts("]");
  }
}
