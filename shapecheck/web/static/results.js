// A job's members as a table to sort and filter.

import { all, element, on } from "./dom.js";

const PAGE = 200;
const SEVERITY = { fail: 0, unchecked: 1, pass: 2 };
const naturally = new Intl.Collator("en", { numeric: true }).compare;
const ORDERS = {
  ratio: (a, b) => (a.ratio ?? -1) - (b.ratio ?? -1),
  status: (a, b) => SEVERITY[a.status] - SEVERITY[b.status] || (b.ratio ?? 0) - (a.ratio ?? 0),
};

export class Results {
  #members = [];
  #sort = { key: null, sign: 1 };
  #shown = PAGE;

  constructor(view, open) {
    this.view = view;
    on(view.result, "input", "[data-filter], [data-status]", () => this.#draw(PAGE));
    on(view.result, "click", "[data-more]", () => this.#draw(this.#shown + 5 * PAGE));
    on(view.result, "click", "tr[data-id]", (row) => open(row.dataset.id));
    on(view.result, "click", "[data-sort]", ({ dataset: { sort: key } }) => {
      this.#sort = { key, sign: key === this.#sort.key ? -this.#sort.sign : key === "ratio" ? -1 : 1 };
      this.#draw(PAGE);
    });
  }

  show(members) {
    this.#members = members;
    this.#draw(this.#shown);
  }

  #draw(shown) {
    const { view } = this;
    const { key, sign } = this.#sort;
    const words = view.part("filter").value.toLowerCase().split(/\s+/);
    const statuses = view.part("status").value;
    const found = this.#members.filter((member) => {
      const text = [member.name, member.note, member.shape, member.group, member.governs, member.combo].join(" ").toLowerCase();
      return (!statuses || statuses.includes(member.status)) && words.every((word) => text.includes(word));
    });
    const order = ORDERS[key] ?? ((a, b) => naturally(a[key], b[key]));
    if (key) found.sort((a, b) => sign * order(a, b));

    const columns = [];
    for (const { dataset, parentElement: header } of all(view.result, "[data-sort]")) {
      header.hidden = ["group", "combo"].includes(dataset.sort) && !this.#members.some((member) => member[dataset.sort]);
      header.ariaSort = dataset.sort !== key ? null : sign > 0 ? "ascending" : "descending";
      if (!header.hidden) columns.push(dataset.sort);
    }
    this.#shown = shown;
    view.part("members").replaceChildren(...found.slice(0, shown).map((member) => row(member, columns)));
    view.part("count").textContent = `${Math.min(shown, found.length)} of ${this.#members.length} members shown.`;
    view.part("more").hidden = found.length <= shown;
  }
}

function row(member, columns) {
  const special = {
    id: [element("button", { type: "button", className: "link" }, member.name), element("small", { title: member.note }, member.note)],
    governs: [member.governs, element("small", {}, member.reason)],
    ratio: [element("span", {}, member.shown_ratio), element("meter", { value: member.ratio ?? 0, className: member.status, ariaHidden: "true" })],
    status: [element("span", { className: `badge ${member.status}` }, member.status)],
  };
  const cells = columns.map((name) => element("td", { className: name }, ...(special[name] ?? [member[name]])));
  const made = element("tr", { className: member.status }, ...cells);
  made.dataset.id = member.id;
  return made;
}
