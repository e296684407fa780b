"""Prints what Python's ipaddress module makes of `ranges`, and of `cidrs` split at `length`."""
import ipaddress
import json
import sys

given = json.load(sys.stdin)
ranges = [network for first, last in given["ranges"]
          for network in ipaddress.summarize_address_range(ipaddress.ip_address(first), ipaddress.ip_address(last))]
networks = [ipaddress.ip_network(text, strict=False) for text in given["cidrs"]]
pieces = [piece for network in networks
          for piece in network.subnets(new_prefix=max(given["length"], network.prefixlen))]
json.dump({"ranges": list(ipaddress.collapse_addresses(ranges)), "pieces": pieces}, sys.stdout, default=str)
