import type http from 'node:http';

/** Where Node keeps the status line and headers that it has put together. It is not documented. */
type WithHead = http.ServerResponse & { _header?: unknown };

/**
 * One answer that is sent many times. Node checks and joins every header anew for each, which is a tenth of the work,
 * so what it made is used again until its `Date` is out of date. A Node that keeps no such text takes the usual way.
 */
export class RepeatedAnswer {
  private head: unknown;
  private second = 0;

  constructor(
    readonly body: Buffer,
    private readonly headers: string[],
  ) {}

  /** Node leaves the body out of an answer to HEAD. */
  send(request: http.IncomingMessage, response: WithHead): void {
    const second = Math.floor(Date.now() / 1000);
    const isUsual = response.shouldKeepAlive && request.httpVersion === '1.1' && request.method === 'GET';
    if (isUsual && second === this.second && typeof this.head === 'string') response._header = this.head;
    else {
      response.writeHead(200, this.headers);
      if (isUsual) [this.head, this.second] = [response._header, second];
    }
    response.end(this.body);
  }
}
