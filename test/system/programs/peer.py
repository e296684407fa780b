"""The other end of a socket test: prints its port, then the headers of one datagram, and replies
with the Hop-by-Hop and Destination Options headers given as hex arguments."""
import json
import socket
import sys

peer = socket.socket(socket.AF_INET6, socket.SOCK_DGRAM)
for option in (socket.IPV6_RECVHOPOPTS, socket.IPV6_RECVDSTOPTS):
    peer.setsockopt(socket.IPPROTO_IPV6, option, 1)
peer.bind(("::1", 0))
peer.settimeout(30)
print(peer.getsockname()[1], flush=True)

data, control, _, sender = peer.recvmsg(100, 8192)
names = {socket.IPV6_HOPOPTS: "hopByHop", socket.IPV6_DSTOPTS: "destination"}
print(json.dumps([data.decode(), [[names[kind], value.hex()] for _, kind, value in control]]), flush=True)
reply = [(socket.IPPROTO_IPV6, kind, bytes.fromhex(text)) for kind, text in zip(names, sys.argv[1:])]
peer.sendmsg([b"from Python"], reply, 0, sender)
