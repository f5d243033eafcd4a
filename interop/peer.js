// Runs the benchmarks' peer until its standard input ends, and prints one line of JSON that says how to reach it.
import { once } from "node:events";
import { register, startCommunityServer } from "./fixtures/community-server.js";

const { url, socket, stop } = await startCommunityServer(true);
try {
  const { clientId, clientSecret } = await register(url, "alice");
  const reply = await fetch(`${url}.oidc/token`, {
    method: "POST",
    headers: { Authorization: `Basic ${btoa(`${encodeURIComponent(clientId)}:${clientSecret}`)}` },
    body: new URLSearchParams({ grant_type: "client_credentials", scope: "webid" }),
  });
  console.log(JSON.stringify({ host: new URL(url).host, socket, token: (await reply.json()).access_token }));
  await once(process.stdin.resume(), "end");
} finally {
  await stop();
}
