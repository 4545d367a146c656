// The only process that loads the PC/SC addon. The addon fits one version of V8, can deadlock, and
// does not outlive a restart of the service, so this process is made to be killed and replaced.
import { createRequire } from 'node:module';
import { HEARTBEAT_MS, type FromHost, type ToHost } from '../messages';
import { codeOf, SCARD } from '../pcsc-codes';
import type { AddonContext } from './addon';
import type { CardConnection } from './card-connection';
import { monitor } from './monitor';

const send = (message: FromHost) => void process.send?.(message);

/** An orderly exit would wait for the addon's threads. */
const die = () => process.kill(process.pid, 'SIGKILL');

function openContext(): AddonContext | undefined {
  let addon;
  try {
    addon = createRequire(__filename)('pcsclite') as () => AddonContext;
  } catch {
    send({ kind: 'no-library' });
    return undefined;
  }
  try {
    return addon();
  } catch (error) {
    send({ kind: 'no-context', code: codeOf(error) });
    return undefined;
  }
}

async function perform(request: ToHost, connection?: CardConnection): Promise<FromHost> {
  const { id } = request;
  if (!connection) return { kind: 'failed', id, code: SCARD.E_UNKNOWN_READER };
  try {
    if (request.kind === 'transmit') {
      const response = await connection.transmit(Buffer.from(request.command, 'base64'));
      return { kind: 'done', id, response: response.toString('base64') };
    }
    await connection[request.kind]();
    return { kind: 'done', id };
  } catch (error) {
    return { kind: 'failed', id, code: codeOf(error) };
  }
}

process.on('disconnect', die).on('error', die);
// Ctrl+C reaches the whole process group. What it means is for the parent to decide.
process.on('SIGINT', () => undefined);
send({ kind: 'alive' });
setInterval(() => send({ kind: 'alive' }), HEARTBEAT_MS);

const context = openContext();
if (context) {
  const connections = monitor(context, send);
  process.on('message', (request: ToHost) => {
    void perform(request, connections.get(request.reader)).then(send);
  });
}
