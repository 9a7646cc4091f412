"""What the Bot API refuses. Written apart from the bot, and sharing no constant with it."""

import html
import io
import json
import re

from PIL import Image

_TAGS = {"b", "strong", "i", "em", "u", "ins", "s", "strike", "del", "a", "code", "pre"}
_TAGS |= {"blockquote", "tg-spoiler"}
_MARKUP = re.compile(
    r'<(?P<closing>/?)(?P<tag>[a-z-]+)(?: [a-z]+(?:="[^"<>]*")?)*>'
    r"|&(?:lt|gt|amp|quot|#\d+|#x[0-9a-fA-F]+);|(?P<stray>[<>&])"
)


class ApiError(Exception):
    def __init__(self, status, description, **parameters):
        super().__init__(description)
        self.status, self.description, self.parameters = status, description, parameters


class Violation(ApiError):
    """A request that a correct bot never makes."""

    def __init__(self, description):
        super().__init__(400, f"Bad Request: {description}")


def require(condition, description):
    if not condition:
        raise Violation(description)


def structured(value):
    """A parameter that is an object in a JSON request and JSON text in a form."""
    return json.loads(value) if isinstance(value, str) else value


def plain_text(markup):
    """The text that Telegram's HTML shows."""
    open_tags = []
    for match in _MARKUP.finditer(markup):
        require(not match["stray"], f"can't parse entities: unescaped {match['stray']}")
        if tag := match["tag"]:
            require(tag in _TAGS, f"can't parse entities: unsupported tag {tag}")
            if match["closing"]:
                require(open_tags[-1:] == [tag], f"can't parse entities: unmatched end of {tag}")
                open_tags.pop()
            else:
                open_tags.append(tag)
    require(not open_tags, f"can't parse entities: can't find the end of {open_tags}")
    return html.unescape(re.sub(r"<[^>]*>", "", markup))


def checked_text(markup, *, caption=False, parse_mode="HTML"):
    require(parse_mode in (None, "HTML"), "unsupported parse_mode")
    text = plain_text(markup) if parse_mode else markup
    require(caption or text.strip(), "message text is empty")
    length = len(text.encode("utf-16-le")) // 2
    require(length <= (1024 if caption else 4096), "message is too long")
    return text


def checked_buttons(reply_markup):
    """The keyboard as rows of (label, data)."""
    keyboard = structured(reply_markup)["inline_keyboard"] if reply_markup else []
    rows = [[(key.get("text"), key.get("callback_data")) for key in row] for row in keyboard]
    require(sum(map(len, rows)) <= 100, "reply markup is too long")
    for row in rows:
        require(1 <= len(row) <= 8, "a keyboard row takes 1 to 8 buttons")
        for label, data in row:
            require(label and label.strip(), "button text is empty")
            require(data and len(data.encode()) <= 64, "BUTTON_DATA_INVALID")
    return rows


def check_links(text):
    for token in re.findall(r"t\.me/\w+\?start=(\S*)", text):
        require(re.fullmatch(r"[A-Za-z0-9_-]{1,64}", token), "a deep link that cannot open")


def check_photo(content):
    require(len(content) <= 10 * 2**20, "photo is too big")
    try:
        image = Image.open(io.BytesIO(content))
    except OSError:
        raise Violation("IMAGE_PROCESS_FAILED") from None
    short, long = sorted(image.size)
    require(short + long <= 10_000 and long <= 20 * short, "PHOTO_INVALID_DIMENSIONS")
    # Telegram takes these two, and spoils them on the way to JPEG.
    require(long <= 1280, "a photo over 1280 px is scaled down")
    if image.has_transparency_data:
        require(image.convert("RGBA").getextrema()[3][0] == 255, "a photo must be opaque")


def check_document(content):
    require(0 < len(content) <= 50 * 2**20, "a document takes 1 byte to 50 MB")


def check_commands(commands):
    require(len(commands) <= 100, "too many commands")
    for command in commands:
        require(re.fullmatch(r"[a-z0-9_]{1,32}", command["command"]), "BOT_COMMAND_INVALID")
        require(1 <= len(command["description"]) <= 256, "command description is invalid")
