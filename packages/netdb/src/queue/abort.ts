type Subscription = { callbacks: Set<() => void>; listener: () => void };

const subscriptions: WeakMap<AbortSignal, Subscription> = /* @__PURE__ */ new WeakMap();

/**
 * Calls back when `signal` aborts; the result unsubscribes. A signal gets one listener however many
 * calls share it, since Node warns at eleven and adds each in linear time.
 */
export function onAbort(signal: AbortSignal, callback: () => void): () => void {
  const subscription = subscriptions.get(signal) ?? subscribe(signal);
  subscription.callbacks.add(callback);
  return () => {
    subscription.callbacks.delete(callback);
    if (subscription.callbacks.size > 0) return;
    signal.removeEventListener("abort", subscription.listener);
    subscriptions.delete(signal);
  };
}

function subscribe(signal: AbortSignal): Subscription {
  const callbacks = new Set<() => void>();
  const listener = (): void => {
    for (const callback of callbacks) callback();
  };
  signal.addEventListener("abort", listener);
  const subscription = { callbacks, listener };
  subscriptions.set(signal, subscription);
  return subscription;
}
