import type { Result } from '../../shared/report';

/** Pitches in hertz. A pass rises, a failure falls, and the rest stay level. */
const TUNES: Record<Result, number[]> = {
  successful: [880, 1320],
  failed: [330, 262, 196],
  undetermined: [587, 587],
  'not-supported': [440],
  aborted: [440],
};
const NOTE_SECONDS = 0.14;

let context: AudioContext | undefined;
let sounding = 0;

export function playResult(result: Result): void {
  context ??= new AudioContext();
  void context.resume();
  for (const [index, frequency] of TUNES[result].entries()) {
    const start = context.currentTime + index * NOTE_SECONDS;
    const oscillator = new OscillatorNode(context, { frequency, type: 'triangle' });
    const volume = new GainNode(context, { gain: 0 });
    volume.gain.setValueAtTime(0.25, start);
    volume.gain.exponentialRampToValueAtTime(0.001, start + NOTE_SECONDS);
    oscillator.connect(volume).connect(context.destination);
    sounding++;
    oscillator.onended = () => {
      volume.disconnect();
      // A running context keeps the processor busy even in silence.
      if (--sounding === 0) void context?.suspend();
    };
    oscillator.start(start);
    oscillator.stop(start + NOTE_SECONDS);
  }
}
