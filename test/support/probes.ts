// What an operator's tools see of a running bot.

export async function health({ url }: { url: string }) {
  const response = await fetch(`${url}/healthz`);
  return { status: response.status, ...(await response.json()) };
}

export async function metric({ url }: { url: string }, series: string) {
  const lines = (await (await fetch(`${url}/metrics`)).text()).split('\n');
  return Number(lines.find((line) => line.startsWith(`${series} `))?.slice(series.length) ?? 0);
}
