// The thinnest HTTP server around Ory Polis's directory sync: one directory, and no webhook.
const http = require("node:http");
const { controllers } = require("@boxyhq/saml-jackson");

async function main() {
  const [host, port] = process.env.LISTEN.split(":");
  const { directorySyncController: sync } = await controllers({
    externalUrl: `http://${process.env.LISTEN}`,
    samlPath: "/saml",
    noAnalytics: true,
    db: { engine: "sql", type: "postgres", url: process.env.DATABASE_URL, pageLimit: 100 },
  });
  const { data: directory, error } = await sync.directories.create({ tenant: "bench", product: "bench", name: "bench", type: "generic-scim-v2" });
  if (error) throw new Error(error.message);

  const answer = async (request, body) => {
    const url = new URL(request.url, "http://bench");
    if (url.pathname === "/readyz") return { status: 200, data: { token: directory.scim.secret } };
    const [resourceType, resourceId] = url.pathname.split("/").slice(3);
    const number = (name) => (url.searchParams.has(name) ? Number(url.searchParams.get(name)) : undefined);
    return sync.requests.handle({
      method: request.method,
      body: body ? JSON.parse(body) : undefined,
      directoryId: directory.id,
      resourceType,
      resourceId,
      apiSecret: request.headers.authorization.replace("Bearer ", ""),
      query: { count: number("count"), startIndex: number("startIndex"), filter: url.searchParams.get("filter") ?? undefined },
    });
  };
  http
    .createServer({ keepAliveTimeout: 120_000 }, (request, response) => {
      let body = "";
      request.on("data", (chunk) => (body += chunk));
      request.on("end", async () => {
        const { status, data } = await answer(request, body).catch((failure) => ({ status: 500, data: { detail: failure.message } }));
        response.statusCode = status;
        response.setHeader("Content-Type", "application/scim+json");
        response.end(JSON.stringify(data));
      });
    })
    .listen(Number(port), host);
}

main();
