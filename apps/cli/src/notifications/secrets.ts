import type { NotificationTarget } from "@sqlweft/project";

export function secretsOf({ channel }: NotificationTarget): string[] {
  if (channel.type === "unusable") return [];
  if (channel.type === "smtp") return channel.login ? [channel.login.password] : [];
  if (channel.type === "slack_api") return [channel.token];
  const credentials = Object.entries(channel.headers).filter(([name]) => /auth|key|token|secret|cookie/i.test(name));
  return [channel.url, ...credentials.map(([, value]) => value)].filter(Boolean);
}
