// Loaded only by `npm run dev`. The server names the state of its code and content, and a new name means reload.
let version: string | undefined;

new EventSource('/_theme/changes').addEventListener('message', ({ data }: MessageEvent<string>) => {
  if (version !== undefined && version !== data) location.reload();
  version = data;
});

export {};
