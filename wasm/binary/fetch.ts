export async function fetchBinary(url: string): Promise<BufferSource> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`The engine could not be downloaded (HTTP ${response.status}).`);
  return response.arrayBuffer();
}
