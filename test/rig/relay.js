// Runs inside the rig's namespaces and keeps them alive. It joins each connection to a Unix socket,
// which reaches across network namespaces, to the loopback port that its first two bytes name.
import { connect, createServer } from 'node:net';

createServer((outer) => {
  outer.on('error', () => undefined);
  outer.once('data', (port) => {
    const inner = connect({ host: '127.0.0.1', port: port.readUInt16BE(), noDelay: true });
    inner.on('error', () => undefined).on('close', () => outer.destroy());
    outer.on('close', () => inner.destroy());
    inner.once('connect', () => {
      outer.write('+');
      outer.pipe(inner).pipe(outer);
    });
  });
}).listen(process.argv[2], () => console.log('ready'));

process.stdin.resume().on('end', () => process.exit());
