import { once, on } from 'node:events';
import { WebSocket } from 'ws';
import { readChip } from '../../main/inspection/procedure/read-chip';
import { loadSpecimen } from '../../main/simulator/specimens';
import { SLOTS } from '../rig';
import { test } from '../rig/readers';
import { cliPath } from '../support/cli';
import { scratchFolder } from '../support/scratch';

const PORT = 24727;
const NEW_PIN = '135790';

/** Runs AusweisApp2's change-PIN workflow, giving it `pins` in turn. Gives its prompts and its end. */
async function changePin(rig, pins: string[]) {
  const home = scratchFolder();
  rig.spawn('AusweisApp2', ['--ui', 'websocket', '--port', String(PORT), '--no-logfile'], {
    env: { QT_QPA_PLATFORM: 'offscreen', HOME: home, TMPDIR: home, XDG_RUNTIME_DIR: home },
  });
  const connection = await rig.connect(PORT);
  const socket = new WebSocket(`ws://127.0.0.1:${PORT}/eID-Kernel`, {
    createConnection: () => connection,
  });
  const messages = on(socket, 'message');
  const send = (command) => socket.send(JSON.stringify(command));
  await once(socket, 'open');
  send({ cmd: 'RUN_CHANGE_PIN' });

  const triesShown = [];
  for await (const [data] of messages) {
    const message = JSON.parse(data);
    if (message.msg === 'ENTER_PIN') {
      triesShown.push(message.reader.card.retryCounter);
      send({ cmd: 'SET_PIN', value: pins.shift() });
    } else if (message.msg === 'ENTER_NEW_PIN') {
      send({ cmd: 'SET_NEW_PIN', value: NEW_PIN });
    } else if (message.msg === 'CHANGE_PIN' && 'success' in message) {
      socket.terminate();
      return { success: message.success, triesShown };
    }
  }
}

test('AusweisApp2 changes the PIN of eid-card', async ({ rig, watch, expect }) => {
  const { pin } = loadSpecimen('eid-card').info;
  const serve = ['specimen', 'serve', 'eid-card', '--port', String(SLOTS[0].port)];
  await rig.insertCommand(process.execPath, [await cliPath(), ...serve]);

  expect(await changePin(rig, ['999999', pin])).toEqual({ success: true, triesShown: [3, 2] });

  const link = await watch().connect(rig.reader);
  const open = (digits) => readChip(link, { password: { type: 'pin', digits } });
  expect((await open(NEW_PIN)).access).toMatchObject({ password: 'pin' });
  expect((await open(pin)).access).toBeUndefined();
});
