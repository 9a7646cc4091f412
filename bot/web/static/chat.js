// The chat page. It shows one person's transcript, which the server keeps, and follows it.

const $ = (id) => document.getElementById(id);
const setup = await (await fetch("/setup")).json();
const word = (key) => setup.texts[`page.${key}`];
const TAGS = new Set(["B", "STRONG", "I", "EM", "U", "S", "CODE", "PRE", "BLOCKQUOTE"]);
const LINK = /(https?:\/\/[^\s<>]*[^\s<>.,;:!?)])/;

let following;

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function complain(text) {
  $("problem").textContent = text;
  $("problem").hidden = !text;
}

const chat = () => `/chats/${$("person").value}`;

async function post(path, body) {
  $("commands").hidden = true;
  try {
    const response = await fetch(chat() + path, { method: "POST", body });
    complain(response.ok ? "" : await response.text());
    document.querySelector("main").scrollTop = 0;
    return response.ok;
  } catch {
    complain(word("offline"));
    return false;
  }
}

const say = (text) => post("/messages", JSON.stringify({ text }));

// An invitation is of no use to the teacher whose chat shows it, so ask who opens it.
function invite(token) {
  const choices = Object.entries(setup.people).map(([person, name]) => {
    const onclick = () => {
      become(person);
      say(`/start ${token}`);
    };
    return element("button", { onclick }, name);
  });
  $("invitees").replaceChildren(...choices);
  $("invitation").showModal();
}

function link(href, ...children) {
  const url = URL.canParse(href) && new URL(href);
  if (!url || !url.protocol.startsWith("http")) return element("span", {}, ...children);
  const token = ["127.0.0.1", location.hostname].includes(url.hostname) && url.searchParams.get("start");
  const anchor = element("a", { href, target: "_blank", rel: "noreferrer" }, ...children);
  if (token) {
    anchor.onclick = (event) => {
      event.preventDefault();
      invite(token);
    };
  }
  return anchor;
}

// Copies only text, Telegram's tags and web links out of a message's markup.
function safeCopy(node) {
  if (node.nodeType === Node.TEXT_NODE) {
    return node.data.split(LINK).map((part, index) => (index % 2 ? link(part, part) : part));
  }
  if (node.tagName === "A") return [link(node.getAttribute("href"), node.textContent)];
  const children = [...node.childNodes].flatMap(safeCopy);
  return TAGS.has(node.tagName) ? [element(node.tagName, {}, ...children)] : children;
}

function render(message) {
  const bubble = element("div", { className: "bubble" });
  const file = `${chat()}/files/${message.id}?revision=${message.revision}`;
  if (message.picture) {
    const picture = element("img", { src: file, alt: word("picture") });
    bubble.append(element("a", { href: file, target: "_blank" }, picture));
  }
  if (message.filename) {
    const download = { href: file, download: message.filename, className: "file" };
    bubble.append(element("a", download, `↓ ${message.filename}`));
  }
  const markup = new DOMParser().parseFromString(message.html, "text/html").body;
  bubble.append(element("div", { className: "text" }, ...safeCopy(markup)));
  const rows = message.buttons.map((row) => {
    const buttons = row.map(({ label, data }) => {
      const onclick = () => post(`/messages?tapped=${message.id}`, JSON.stringify({ data }));
      return element("button", { onclick }, label);
    });
    return element("div", { className: "row" }, ...buttons);
  });
  const properties = { id: `m${message.id}`, className: message.own ? "own" : "" };
  return element("article", properties, bubble, ...rows);
}

async function follow(signal) {
  let after = null;
  while (!signal.aborted) {
    try {
      const query = after === null ? "" : `?after=${after}`;
      const messages = await (await fetch(`${chat()}/messages${query}`, { signal })).json();
      if ($("problem").textContent === word("offline")) complain("");
      for (const message of messages) {
        const old = $(`m${message.id}`);
        if (old) old.replaceWith(render(message));
        else $("messages").append(render(message));
      }
      after = Math.max(after ?? 0, ...messages.map((message) => message.revision));
      $("welcome").hidden = $("messages").hasChildNodes();
    } catch {
      if (signal.aborted) return;
      complain(word("offline"));
      after = null; // Such a request returns at once, and so clears the complaint.
      await new Promise((resolve) => setTimeout(resolve, 1000));
    }
  }
}

function become(person) {
  $("person").value = sessionStorage.person = person;
  $("messages").replaceChildren();
  following?.abort();
  following = new AbortController();
  follow(following.signal);
}

document.documentElement.lang = setup.language;
for (const node of document.querySelectorAll("[data-text]")) {
  node.textContent = word(node.dataset.text);
}
for (const node of document.querySelectorAll("[data-label]")) {
  node.title = node.ariaLabel = word(node.dataset.label);
}
$("text").placeholder = word("message");
for (const [person, name] of Object.entries(setup.people)) {
  $("person").append(new Option(name, person));
}
for (const [name, purpose] of Object.entries(setup.commands)) {
  const onclick = () => say(`/${name}`);
  $("commands").append(element("button", { onclick }, element("b", {}, `/${name}`), purpose));
}

$("person").onchange = () => become($("person").value);
$("start").onclick = () => say("/start");
$("menu").onclick = () => ($("commands").hidden = !$("commands").hidden);
$("attach").onclick = () => $("file").click();
$("file").onchange = async () => {
  const [file] = $("file").files;
  if (!file) return;
  // One byte past the limit is enough to be refused.
  const part = file.slice(0, setup.maxUpload + 1, file.type);
  await post(`/files?name=${encodeURIComponent(file.name)}`, part);
  $("file").value = "";
};
$("text").onkeydown = (event) => {
  if (event.key === "Enter" && !event.shiftKey && !event.isComposing) {
    event.preventDefault();
    $("composer").requestSubmit();
  }
};
$("composer").onsubmit = async (event) => {
  event.preventDefault();
  const text = $("text").value.trim();
  $("text").value = "";
  if (text && !(await say(text))) $("text").value ||= text;
};

become(sessionStorage.person ?? "1");
const invitation = new URLSearchParams(location.search).get("start");
if (invitation) {
  history.replaceState(null, "", "/");
  invite(invitation);
}
