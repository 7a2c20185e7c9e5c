import type { Tool } from "../tool.ts";

const engines = ["wordOrder"];

export default {
  tabs: [{ id: "masks", title: "Masks", order: 10, engines, load: () => import("./steps.tsx") }],
  chart: { engines, load: () => import("./edge-chart.tsx") },
  examples: [
    {
      id: "sanskrit",
      title: "A split phrase in Sanskrit",
      group: "Free word order",
      note: "“Shining Nala city went and-then Nala spoke”: the subject stands inside “shining … city”, so branches cross.",
      sentences: [
        "ruciram nalas nagaram agacchat caiva nalas avadat",
        "ruciram ruciram nalas nagaram agacchat",
        "agacchat nalas",
        "nalas nagaram agacchat caiva nalas ruciram avadat",
      ],
      load: async () => ({ grammar: (await import("./sanskrit.idlp?raw")).default }),
    },
    {
      id: "latin",
      title: "Scrambled Latin",
      group: "Free word order",
      note: "“Beautiful girl poet’s rose carries”: is it the poet’s rose, or the poet’s girl? Two constraints hold throughout.",
      sentences: [
        "pulchram puella poetae rosam portat",
        "claram laeta in sereno caelo lunam puella spectat",
        "rosam puella portat et claram nauta videt lunam",
        "puella horto in rosam videt",
        "puella nauta rosam portat et lunam videt",
      ],
      load: async () => ({ grammar: (await import("./latin.idlp?raw")).default }),
    },
  ],
} satisfies Tool;
