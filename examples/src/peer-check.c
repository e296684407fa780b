/* Names each peer address for an access check, and does not trust a name that is itself an address.
   peer-check.ts is its port. */
#include <netdb.h>
#include <stdio.h>

static void check(const char *text) {
  struct addrinfo numeric = {.ai_flags = AI_NUMERICHOST, .ai_socktype = SOCK_DGRAM};
  struct addrinfo *peer, *forged;
  char host[NI_MAXHOST];
  if (getaddrinfo(text, "0", &numeric, &peer) != 0) {
    printf("%s: not an address\n", text);
    return;
  }
  int error = getnameinfo(peer->ai_addr, peer->ai_addrlen, host, sizeof host, NULL, 0, NI_NAMEREQD);
  if (error != 0) {
    getnameinfo(peer->ai_addr, peer->ai_addrlen, host, sizeof host, NULL, 0, NI_NUMERICHOST);
    printf("%s: %s\n", host, error == EAI_AGAIN ? "try again" : "no name");
  } else if (getaddrinfo(host, "0", &numeric, &forged) == 0) {
    printf("%s: forged name\n", text);
    freeaddrinfo(forged);
  } else {
    printf("%s: %s\n", text, host);
  }
  freeaddrinfo(peer);
}

int main(int argc, char **argv) {
  for (int i = 1; i < argc; i++) check(argv[i]);
}
