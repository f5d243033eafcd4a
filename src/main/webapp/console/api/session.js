/** @import { Provider, Tokens } from "./oidc.js" */
import { claimsOf, finishSignIn, leave, requestTokens } from "./oidc.js";

/** @typedef {{ provider: Provider, tokens: Tokens, kind: "access_token" | "id_token", expires: number }} Session */

const KEY = "podlens.session";
const RENEW_AHEAD_MS = 30_000;

/** @type {Session | null} */
let session = JSON.parse(sessionStorage.getItem(KEY) ?? "null");
/** @type {Promise<void> | undefined} */
let renewal;

/** @type {(provider: Provider, tokens: Tokens, kind: Session["kind"]) => void} */
function keep(provider, tokens, kind) {
  const claims = kind === "id_token" ? claimsOf(tokens.id_token ?? "") : undefined;
  const seconds = claims ? claims.exp - claims.iat : (tokens.expires_in ?? 300);
  session = { provider, tokens, kind, expires: Date.now() + seconds * 1000 };
  sessionStorage.setItem(KEY, JSON.stringify(session));
}

/** @returns {Promise<boolean>} whether someone is signed in */
export async function resumeSession() {
  const fresh = await finishSignIn();
  if (fresh) {
    // Some providers' access tokens are opaque, or hold no WebID. The server takes their ID tokens.
    for (const kind of /** @type {const} */ (["access_token", "id_token"])) {
      const response = await fetch("/me", { headers: { Authorization: `Bearer ${fresh.tokens[kind]}` } });
      if (response.status !== 401) {
        keep(fresh.provider, fresh.tokens, kind);
        return true;
      }
      if (kind === "id_token") {
        throw new Error(`This server does not accept the sign-in: ${(await response.json()).detail}`);
      }
    }
  }
  return session !== null;
}

/** @type {(old: Session) => Promise<void>} */
async function renew({ provider, tokens, kind }) {
  try {
    const next = await requestTokens(provider, {
      grant_type: "refresh_token",
      refresh_token: tokens.refresh_token ?? "",
    });
    keep(provider, { ...tokens, ...next }, kind);
  } catch {
    // The old token is tried. Once the server refuses it, the session ends.
  } finally {
    renewal = undefined;
  }
}

/** @returns {Promise<string | undefined>} */
export async function currentToken() {
  if (session?.tokens.refresh_token && Date.now() > session.expires - RENEW_AHEAD_MS) {
    await (renewal ??= renew(session));
  }
  return session?.tokens[session.kind];
}

/** Forgets a token that the server no longer takes, and tells the page. */
export function endSession() {
  session = null;
  sessionStorage.removeItem(KEY);
  dispatchEvent(new Event("session-ended"));
}

/** Ends the session here, and at the provider if that offers it. */
export function signOut() {
  sessionStorage.clear();
  leave(session?.provider, session?.tokens.id_token);
}
