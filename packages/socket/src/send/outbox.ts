import { AsyncResource } from "node:async_hooks";
import type { Packet } from "./packet.js";

/** The packets waiting for space in the kernel's send buffer, in order. */
export class Outbox {
  /** The number of queued data bytes. */
  size = 0;
  private packets: Packet[] = [];
  /** How many of `packets` have left the queue. */
  private first = 0;

  get count(): number {
    return this.packets.length - this.first;
  }

  /** Keeps a copy of the data, and the asynchronous context of the sender. */
  add(packet: Packet): void {
    const callback = packet.callback && AsyncResource.bind(packet.callback);
    this.packets.push({ ...packet, data: Buffer.from(packet.data), callback });
    this.size += packet.data.length;
  }

  /** Passes each packet to `take` in order, until it declines one. */
  drain(take: (packet: Packet) => boolean): void {
    while (this.count > 0 && take(this.packets[this.first]))
      this.size -= this.packets[this.first++].data.length;
    // Removing sent packets in batches keeps the cost of a long queue linear.
    if (2 * this.first < this.packets.length) return;
    this.packets = this.packets.slice(this.first);
    this.first = 0;
  }
}
