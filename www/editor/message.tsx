/** A message of the engine's, in which pieces of the grammar stand between backticks. */
export function Message({ text }: { text: string }) {
  return (
    <>
      {text.split(/`(.+?)`(?!`)/).map((part, at) => (at % 2 ? <code key={at}>{part}</code> : part))}
    </>
  );
}
