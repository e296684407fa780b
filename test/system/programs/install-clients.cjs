// Clients that take no `lookup`, by a name that only the installed resolver knows.
const { promisify } = require("node:util");
const Redis = require("ioredis");

async function ping(host) {
  const redis = new Redis({ host, lazyConnect: true, retryStrategy: null });
  const failed = new Promise((_, reject) => redis.on("error", reject));
  try {
    await Promise.race([failed, redis.connect().catch(() => failed)]);
    return await redis.ping();
  } finally {
    redis.disconnect();
  }
}

/** What each client gives before `install`, after it, and after the undo. */
module.exports = async function tryClients(resolver, functions) {
  const host = "only.test";
  const attempt = async () => {
    const { lookup, promised } = functions();
    const outcomes = [
      fetch(`http://${host}/`).then((response) => response.text()),
      ping(host),
      promisify(lookup)(host).then(({ address }) => address),
      promised(host).then(({ address }) => address),
    ];
    return Promise.all(outcomes.map((one) => one.catch((error) => (error.cause ?? error).code)));
  };
  const original = functions();
  const before = await attempt();
  const undo = resolver.install();
  const installed = await attempt();
  undo();
  const isRestored = Object.entries(functions()).every(([name, one]) => one === original[name]);
  console.log(JSON.stringify({ before, installed, after: await attempt(), isRestored }));
};
