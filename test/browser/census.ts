/** In the page: counts the textures that exist, and the most workers that ever did. */
export function keepCounts(cores) {
  Object.defineProperty(navigator, 'hardwareConcurrency', { value: cores });
  const counts = { textures: 0, workers: 0, mostWorkers: 0 };
  const after = (owner, name, note) => {
    const original = owner[name];
    owner[name] = function (...args) {
      note();
      return original.apply(this, args);
    };
  };
  after(WebGLRenderingContext.prototype, 'createTexture', () => counts.textures++);
  after(WebGLRenderingContext.prototype, 'deleteTexture', () => counts.textures--);
  after(Worker.prototype, 'terminate', () => counts.workers--);
  window.Worker = new Proxy(Worker, {
    construct(target, args) {
      const worker = new target(...args);
      counts.mostWorkers = Math.max(counts.mostWorkers, ++counts.workers);
      return worker;
    },
  });
  window.counts = counts;
}

/** Playwright has no DevTools session for a worker, so its commands go through the page's. */
async function workerSender(session, targetId) {
  const { sessionId } = await session.send('Target.attachToTarget', { targetId, flatten: false });
  let sent = 0;
  return (method, params) =>
    new Promise((resolve, reject) => {
      const id = ++sent;
      session.on('Target.receivedMessageFromTarget', function hear(event) {
        const answer = JSON.parse(event.message);
        if (event.sessionId !== sessionId || answer.id !== id) return;
        session.off('Target.receivedMessageFromTarget', hear);
        if (answer.error) reject(new Error(answer.error.message));
        else resolve(answer.result);
      });
      session
        .send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id, method, params }) })
        .catch(reject);
    });
}

/** The `measure` of each object of a class that survives a garbage collection. */
async function survivors(send, name, measure = () => 1) {
  const objectGroup = 'census';
  const prototype = await send('Runtime.evaluate', { expression: `${name}.prototype`, objectGroup });
  const { objects } = await send('Runtime.queryObjects', { prototypeObjectId: prototype.result.objectId, objectGroup });
  const { result } = await send('Runtime.callFunctionOn', {
    objectId: objects.objectId,
    functionDeclaration: `function () { return this.map(${measure}); }`,
    returnByValue: true,
  });
  await send('Runtime.releaseObjectGroup', { objectGroup });
  return result.value;
}

async function bytesInUse(send) {
  const { usedSize, backingStorageSize = 0 } = await send('Runtime.getHeapUsage');
  return usedSize + backingStorageSize;
}

/** What the page and each of its workers hold, by the browser's own count. */
export async function census(page) {
  const session = await page.context().newCDPSession(page);
  const send = (method, params) => session.send(method, params);
  const { targetInfos } = await send('Target.getTargets');
  const names = await page.evaluate(async () => (await navigator.locks.query()).held.map(({ name }) => name));
  // A worker that was told to stop is still listed for a while, and will never answer.
  const living = targetInfos.filter(({ type, title }) => type === 'worker' && names.includes(title));
  const threads = await Promise.all(
    living.map(async ({ targetId }) => {
      const ask = await workerSender(session, targetId);
      const memories = await survivors(ask, 'WebAssembly.Memory', (memory) => memory.buffer.byteLength);
      return { memories, bytes: await bytesInUse(ask) };
    }),
  );
  const found = {
    ...(await page.evaluate(() => window.counts)),
    workerObjects: (await survivors(send, 'Worker')).length,
    locks: names.length,
    bytes: await bytesInUse(send),
    ...(await send('Memory.getDOMCounters')),
    threads,
  };
  await session.detach();
  return found;
}
