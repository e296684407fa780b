"""Makes the calls on standard input through glibc, all at once, and prints their outcomes as JSON.

Each call has a new thread, because glibc changes a thread's options after a half-answered pair.
"""
import json
import socket
import sys
import threading

CODES = {getattr(socket, name): name for name in dir(socket) if name.startswith("EAI_")}
calls = json.load(sys.stdin)
outcomes = [None] * len(calls)


def look_up(index, call):
    try:
        if "address" in call:
            flags = socket.NI_NAMEREQD | socket.NI_NUMERICSERV
            found = [socket.getnameinfo((call["address"], 0), flags)[0]]
        else:
            entries = socket.getaddrinfo(
                call["name"].encode(), None, call["family"], socket.SOCK_STREAM, 0, call["flags"]
            )
            found = [entry[4][0] for entry in entries]
        outcomes[index] = {"found": sorted(set(found))}
    except socket.gaierror as error:
        outcomes[index] = {"code": CODES[error.errno]}
    except OSError:
        outcomes[index] = {"code": "EAI_SYSTEM"}


threads = [threading.Thread(target=look_up, args=each) for each in enumerate(calls)]
for thread in threads:
    thread.start()
for thread in threads:
    thread.join()
json.dump(outcomes, sys.stdout)
