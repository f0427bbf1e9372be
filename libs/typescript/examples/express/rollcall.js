import { isUserEvent, webhookHandler } from "@rollcall/sdk";
import { db } from "./db.js";

const saveUser = db.prepare(`
  INSERT INTO users (id, organization, email, name, role, active) VALUES (?, ?, ?, ?, ?, ?)
  ON CONFLICT (id) DO UPDATE
  SET email = excluded.email, name = excluded.name, role = excluded.role, active = excluded.active`);
const signOut = db.prepare("DELETE FROM sessions WHERE user_id = ?");

export const rollcallWebhook = webhookHandler({ secret: process.env.ROLLCALL_WEBHOOK_SECRET }, (event) => {
  if (!isUserEvent(event)) return;
  const { organization, profile } = event.data;
  saveUser.run(event.subject, organization.slug, profile.email, profile.displayName, profile.role, Number(profile.active));
  if (!profile.active || event.type === "rollcall.user.sessions_revoked") signOut.run(event.subject);
});
