import type { Page } from 'playwright-core';

/** Makes a request as the page's own code would, but with any input. Gives the last reply. */
export function callFromPage(page: Page, contract: string, request: string, input?: unknown) {
  return page.evaluate(
    (call) =>
      new Promise((done) => {
        const id = crypto.randomUUID();
        window.vidimus.onReply(
          (reply) => reply.id === id && reply.kind !== 'progress' && done(reply),
        );
        window.vidimus.call({ id, ...call });
      }),
    { contract, request, input },
  );
}
