/** A sentence from the engine, with the words that it quotes set as words. */
export function Narration({ text }: { text: string }) {
  const parts = text.split(/“(.+?)”/);
  const quoted = (words: string, at: number) => (
    <span key={at}>
      “<bdi class="word">{words}</bdi>”
    </span>
  );
  return <>{parts.map((part, at) => (at % 2 === 1 ? quoted(part, at) : part))}</>;
}
