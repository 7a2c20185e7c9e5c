const KEYS = [
  ["Arrow keys", "Move among cells, nodes and tabs"],
  ["Enter", "Select a cell or a node; pick an alternative"],
  ["+  −  0", "Zoom in, zoom out, show all"],
  ["Escape", "Clear the selection; shrink a view; stop presenting"],
  ["Ctrl Space", "Complete a symbol in the editor"],
  ["F12", "Go to a symbol's rules (also Ctrl and click)"],
  ["Shift F12", "List a symbol's uses"],
  ["F8", "Go to the next problem"],
  ["Ctrl F", "Search the grammar"],
];

export default function Help() {
  return (
    <>
      <p>
        Write or paste a grammar, then type a sentence. Most notations are recognised, such as{" "}
        <code>S -&gt; NP VP | 'yes' [0.1]</code>. Everything runs in this browser.
      </p>
      <p>
        The <b>chart</b> has a cell for each stretch of words, and in each cell a bit for each
        symbol. A bit is set where the symbol was <span class="symbol found">found</span>; it may
        also be <span class="symbol useful">part of some parse</span> or{" "}
        <span class="symbol best">of the best</span>. The <b>forest</b> holds all the trees at once:
        each dot beneath a node is one way to build it. Point at anything to see it in every view.
      </p>
      <table>
        <tbody>
          {KEYS.map(([keys, effect]) => (
            <tr key={keys}>
              <th scope="row">
                <kbd>{keys}</kbd>
              </th>
              <td>{effect}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
