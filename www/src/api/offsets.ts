const STRIDE = 128;

/** Converts between the indices of a string and the offsets of its UTF-8 bytes. */
export class Offsets {
  /** bytesBefore[i] is the offset of index i * STRIDE. */
  private readonly bytesBefore = [0];

  constructor(private readonly text: string) {
    for (let index = 0, bytes = 0; index < text.length; index++) {
      bytes += this.bytesAt(index);
      if ((index + 1) % STRIDE === 0) this.bytesBefore.push(bytes);
    }
  }

  /** An index beyond either end counts as that end. */
  toBytes(index: number): number {
    const end = Math.max(0, Math.min(Math.trunc(index), this.text.length));
    const block = Math.floor(end / STRIDE);
    let bytes = this.bytesBefore[block] ?? 0;
    for (let at = block * STRIDE; at < end; at++) bytes += this.bytesAt(at);
    return bytes;
  }

  toIndex(offset: number): number {
    let [low, high] = [0, this.bytesBefore.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((this.bytesBefore[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    let [index, bytes] = [low * STRIDE, this.bytesBefore[low] ?? 0];
    while (index < this.text.length && bytes < offset) bytes += this.bytesAt(index++);
    return index;
  }

  /** A pair's four bytes count at its second half. Half a pair alone becomes U+FFFD, which has three. */
  private bytesAt(index: number): number {
    const unit = this.text.charCodeAt(index);
    if (unit < 0x80) return 1;
    if (unit < 0x800) return 2;
    if ((this.text.codePointAt(index) ?? 0) > 0xffff) return 0;
    return (this.text.codePointAt(index - 1) ?? 0) > 0xffff ? 4 : 3;
  }
}
