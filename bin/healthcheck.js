// The container's health check, since its image has no curl.
const response = await fetch(`http://127.0.0.1:${process.env.PORT || 3000}/healthz`).catch(() => null);
process.exit(response?.ok ? 0 : 1);
export {};
