/** Whether other people could open this address. */
export function isPublicAddress(address: string): boolean {
  return /^https?:\/\/(?!(localhost|127\.0\.0\.1|\[::1\])[:/])/i.test(address);
}
