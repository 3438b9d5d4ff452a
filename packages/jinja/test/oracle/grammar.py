"""Random templates from a grammar. <name> is filled from the rule of that name."""

import random
import re


def words(text: str) -> list[str]:
    return [word.strip() for word in re.split(r" ¦ |\n", text) if word.strip()]


# A rule's LEAVES end the recursion; its BRANCHES are used while depth remains.
LEAVES = {
    "int": words("0 ¦ 1 ¦ 2 ¦ 3 ¦ 7 ¦ -1 ¦ -5 ¦ 10 ¦ 255 ¦ 1_000 ¦ 0x1f ¦ 1234567 ¦ 9007199254740993 ¦ n ¦ true ¦ False"),
    "small": words("0 ¦ 1 ¦ 2 ¦ 3 ¦ 5 ¦ 9 ¦ -1 ¦ -2"),
    "bound": ["", "", "0", "1", "2", "-1", "-3", "20", "none"],
    "float": words("0.5 ¦ 1.0 ¦ 2.5 ¦ -1.5 ¦ 2.675 ¦ 0.1 ¦ 1e3 ¦ 1e16 ¦ 1.5e-7 ¦ 0.0 ¦ 99999.95 ¦ 0.125 ¦ ratio"),
    "str": words(r"""'' ¦ 'a' ¦ 'b' ¦ ',' ¦ ' ' ¦ 'a,b,,c' ¦ ' Hello  wORLD ' ¦ "it's" ¦ 'say "hi" it\'s' ¦ 'x\ny\n\nz\n'
        '12' ¦ '-3.7' ¦ '0x1F' ¦ '1e2' ¦ 'é😀ß' ¦ '\d\t\x00\u00a0' ¦ '$& <B>x</B> &amp;' ¦ 'aaa' ¦ name ¦ 'a' 'B'
        'well-known multi-part words, and--more of them' ¦ 'see (www.example.com/a), me@example.org or http://a.io.'"""),
    "list": words("""[] ¦ [3, 1, 2,] ¦ ['b', 'A', 'a', 'B'] ¦ [1, 1.0, true, 2] ¦ [none, 0, '', 'x'] ¦ [(2, 'b'), (1, 'a')]
        columns ¦ [[1], [0, 2]]"""),
    "dict": words("{} ¦ {'b': 1, 'A': 2, 'a': none} ¦ {2: 'x', 1: [1], 1.0: 'y'} ¦ {'items': 1, 'a': {'b': 2}} ¦ settings"),
    "bool": words("true ¦ false"),
    "any": words("<int> ¦ <float> ¦ <str> ¦ <list> ¦ <dict> ¦ none ¦ missing ¦ (1,) ¦ () ¦ (1, 'a') ¦ range(3)"),
    "number": words("<int> ¦ <float>"),
    "operator": words("+ ¦ - ¦ * ¦ / ¦ // ¦ %"),
    "comparison": words("== ¦ != ¦ < ¦ <= ¦ > ¦ >= ¦ in ¦ not in"),
    "test": words("""defined ¦ undefined ¦ none ¦ true ¦ false ¦ boolean ¦ integer ¦ float ¦ number ¦ string ¦ mapping
        iterable ¦ sequence ¦ callable ¦ lower ¦ upper ¦ odd ¦ even ¦ escaped"""),
    "relation": words("eq ¦ equalto ¦ ne ¦ lt ¦ le ¦ gt ¦ ge ¦ lessthan ¦ greaterthan ¦ in ¦ divisibleby"),
    "filter": words("""upper ¦ lower ¦ capitalize ¦ title ¦ trim ¦ string ¦ wordcount ¦ length ¦ count ¦ first ¦ last ¦ min
        max ¦ sum ¦ list ¦ sort ¦ abs ¦ int ¦ float ¦ round ¦ join ¦ d ¦ dictsort ¦ urlencode ¦ filesizeformat"""),
    "field": words("id ¦ city ¦ tags.0 ¦ age"),
    "flags": ["", "", "-", "+", "0", " ", "#", "+0"],
    "align": ["", "", "", "<", ">", "^", "*^", "0=", "_>"],
    "sign": ["", "", "+", " ", "#", "0"],
    "width": ["", "", "4", "12"],
    "group": ["", "", "", ",", "_"],
    "precision": ["", "", ".0", ".2", ".10"],
    "type": [*"dfegxXoEG", "s"],
    "v": words("x ¦ y ¦ z"),
    "w": ["", "", "", "-"],
    "b": ["", "", "", "-", "+"],
    "text": ["a", " ", "\n", "  b \n  ", "\r\n\t", " c", "} %} #}", "\n\n"],
    "value": words("<v> ¦ <v> ¦ <small> ¦ ns.total ¦ seen ¦ name ¦ <v> ~ 'k' ¦ <v> is defined ¦ seen | length > 1"),
    "items": words("[] ¦ range(3) ¦ 'ab' ¦ settings ¦ [0, 1, 1, 2] ¦ 1, 2 ¦ missing"),
    "loop": words("""index ¦ index0 ¦ revindex ¦ revindex0 ¦ first ¦ last ¦ length ¦ depth ¦ previtem ¦ nextitem
        cycle('p', 'q') ¦ changed(x)"""),
    "arguments": ["", "1", "1, 2", "1, 2, 3", "q=5", "1, p=2", "*[1, 2]", "**{'q': x}", "1, other=2,"],
    "context": ["", " with context", " without context"],
    "body": [
        "<text>",
        "<text>{{<w> <value> <w>}}<text>",
        "{{ <v> }}",
        "<text>{%<b> set <v> = <value> <b>%}<text>",
        "{% set x, y = <value>, <value> %}",
        "{% set ns.total = ns.total + 1 %}",
        "{% do seen.append(<small>) %}",
        "<text>{#<b> note <b>#}<text>",
        "<text>{%<b> raw <w>%}<text>{{ x }}<text>{%<b> endraw <b>%}<text>",
    ],
}

BRANCHES = {
    "int": words("""<int> + <int> ¦ <int> - <int> * <int> ¦ <int> * <int> // <int> ¦ <int> * <int> % <int> ¦ -<int>
        (<small> ** 3) ¦ (<any>) | int ¦ (<str>) | int(7, 16) ¦ (<str>) | int(base=0) ¦ (<list>) | length ¦ (<str>) | length
        (<str>).find(<str>) ¦ (<str>).rfind(<str>, <small>) ¦ (<str>).count(<str>, <small>, <small>) ¦ (<str>).index(<str>)
        (<list>).count(<any>) ¦ (<list>).index(<small>) ¦ (<int>) | round(<small>) ¦ rows | sum(attribute='id', start=<int>)"""),
    "float": words("""<number> <operator> <float> ¦ <float> <operator> <number> ¦ (<any>) | float ¦ <small> / <small>
        (<float>) | round(<small>) ¦ (<float>) | round(<small>, 'ceil') ¦ (<float>) | round(method='floor') ¦ 2 ** <small>"""),
    "str": words("""<str> ~ <any> ¦ <str> + <str> ¦ (<str>) * <small> ¦ (<str>)[<bound>:<bound>] ¦ (<str>)[::<small>]
        (<str>).upper() ¦ (<str>).lower() ¦ (<str>).title() ¦ (<str>).capitalize() ¦ (<str>).swapcase() ¦ (<str>).casefold()
        (<str>).strip() ¦ (<str>).lstrip(<str>) ¦ (<str>).rstrip(<str>) ¦ (<str>).zfill(<small>) ¦ (<str>).center(<small>, '*')
        (<str>).ljust(<small>) ¦ (<str>).rjust(<small>, <str>) ¦ (<str>).replace(<str>, <str>) ¦ (<str>).expandtabs(<small>)
        (<str>).removeprefix(<str>) ¦ (<str>).removesuffix(<str>) ¦ (<str>).join(<list>) ¦ (<list>) | join(<str>)
        (<str>) | replace(<str>, <str>, <small>) ¦ (<str>) | center(<small>) ¦ (<str>) | title ¦ (<str>) | trim(<str>)
        (<str>) | indent(<small>, <bool>, <bool>) ¦ (<str>) | truncate(<small>, <bool>, '.', 0) ¦ (<str>) | reverse
        (<str>) | wordwrap(<small>, <bool>) ¦ (<str>) | striptags ¦ ((<any>) | e ~ '') ¦ ((<any>) | forceescape ~ '')
        ((<any>) | safe ~ '') ¦ ((<any>) | tojson ~ '') ¦ ((<any>) | tojson(2) ~ '') ¦ (<str>) | urlize ¦ settings | xmlattr
        <format> ¦ (<number>) | filesizeformat(<bool>) ¦ (rows * <small>) | pprint"""),
    "list": words("""[<any>, <any>] ¦ <list> + <list> ¦ (<list>) * <small> ¦ (<list>)[<bound>:<bound>:<bound>]
        (<str>).split() ¦ (<str>).split(<str>, <small>) ¦ (<str>).rsplit(none, <small>) ¦ (<str>).rsplit(<str>, <small>)
        (<str>).split(maxsplit=<small>) ¦ (<str>).splitlines(<bool>) ¦ (<list>) | sort(<bool>, <bool>) ¦ (<list>) | unique | list
        (<list>) | reverse | list ¦ (<list>) | batch(<small>, <any>) | list ¦ (<list>) | slice(<small>, <any>) | list
        (<list>) | map('<filter>') | list ¦ (<list>) | select('<test>') | list ¦ (<list>) | reject('<relation>', <any>) | list
        (<list>) | select | list ¦ rows | map(attribute='<field>', default=<any>) | list ¦ rows | sort(attribute='<field>,id')
        rows | selectattr('<field>', '<test>') | list ¦ rows | rejectattr('<field>') | list ¦ rows | groupby('<field>', 0)
        rows | groupby('city') | map(attribute='grouper') | list ¦ (<dict>) | dictsort(<bool>, 'value') ¦ (<dict>) | items | list
        (<dict>).keys() | list ¦ range(<small>, <small>, <small>) | list ¦ rows | unique(attribute='<field>') | list"""),
    "dict": words("{<str>: <any>, <any>: <any>} ¦ dict(<dict>, a=<any>) ¦ dict(<list>) ¦ (<dict>).copy() ¦ {}.fromkeys(<list>)"),
    "bool": words("""<any> <comparison> <any> ¦ <number> < <number> <= <number> ¦ <str> <comparison> <str> ¦ not <any>
        <list> <comparison> <list> ¦ (<any>) is <test> ¦ (<any>) is not <test> ¦ (<any>) is <relation>(<any>)
        1 + 3 is divisibleby 3 ¦ (<str>) is filter ¦ 'odd' is test ¦ (<any>) is sameas none ¦ (<str>).startswith(<str>)
        (<str>).endswith((<str>, <str>)) ¦ (<str>).isdigit() ¦ (<str>).isalpha() ¦ (<str>).isalnum() ¦ (<str>).isspace()
        (<str>).istitle() ¦ (<str>).isidentifier() ¦ (<str>).isprintable() ¦ (<str>).isascii() ¦ (<str>).islower()"""),
    "any": words("""<int> ¦ <float> ¦ <str> ¦ <list> ¦ <dict> ¦ (<bool>) ¦ (<any> or <any>) ¦ (<any> and <any>)
        (<any> if <any> else <any>) ¦ (<any> if <bool>) ¦ (<any>) | <filter> ¦ (<any>) | default(<any>, <bool>)
        (<any>)[<small>] ¦ (<dict>).a ¦ (<dict>)['b'] ¦ (<dict>).get(<any>, <any>) ¦ (<dict>).items() ¦ (<dict>).values()
        (<str>).partition(<str>) ¦ (<str>).rpartition(<str>) ¦ ((<any>) + (<any>)) ¦ ((<any>) - (<any>)) ¦ range(9)[<bound>::<bound>]
        rows | max(attribute='<field>') ¦ (<dict>) | attr('a') ¦ rows.0.tags.1"""),
}

LEAVES["format"] = words("""('%<flags><width><precision><type>' % (<number>)) ¦ ('%s %r%%' % (<any>, <any>)) ¦ ('%s' % (<any>))
    ('%(a)s' % (<dict>)) ¦ '%<flags><width><precision>s-%a' | format(<str>, <str>) ¦ '%*d' | format(<small>, <int>)
    '{:<align><sign><width><group><precision><type>}'.format(<number>) ¦ '{:<align><sign><width><group><precision>}'.format(<float>)
    '{:<align><sign><width><group>}'.format(<any>) ¦ '{:<align><width><precision>}'.format(<str>) ¦ '{:<precision>%}'.format(<number>)
    '{1}{{{0!r}}}{k}'.format(<any>, <any>, k=<any>) ¦ '{0[0]:>{1}}'.format(<list>, <small>)""")
LEAVES["change"] = words("""l.append(<any>) ¦ l.extend(<any>) ¦ l.insert(<small>, <any>) ¦ l.pop() ¦ l.pop(<small>) ¦ l.remove(1)
    l.reverse() ¦ l.sort(reverse=<bool>) ¦ l.clear() ¦ l.append(l) ¦ d.update(<dict>) ¦ d.update(b=<any>) ¦ d.pop('a')
    d.pop(<str>, <any>) ¦ d.setdefault(<str>, <any>) ¦ d.popitem() ¦ d.clear() ¦ d.update(me=d)""")
LEAVES["pass"] = words("""<body> ¦ {{ loop.<loop> }} ¦ {{ loop.<loop> }}<body> ¦ {% if <value> %}{% break %}{% endif %}
    {% if loop.<loop> %}{% continue %}{% endif %}""")
BRANCHES["body"] = words("""<body><body> ¦ <body><body><body>
    <text>{%<b> if <value> <b>%}<body>{% elif <value> %}<body>{%<b> else <b>%}<body>{%<b> endif <b>%}<text>
    {%<b> for <v> in <items> <b>%}<pass><pass>{%<b> endfor <b>%} ¦ {% for k, <v> in settings.items() %}{{ k }}<pass>{% endfor %}
    {% for <v> in <items> if <value> %}<pass><pass>{% else %}<body>{% endfor %}
    {% for t in [[1, [2]], 3] recursive %}{{ loop.depth }}{{ loop(t) if t is iterable else t }}<body>{% endfor %}
    {% set <v> %}<body>{% endset %} ¦ {% set <v> | trim | upper %}<body>{% endset %} ¦ {% filter upper %}<body>{% endfilter %}
    {% with x = <value>, y = <value> %}<body>{% endwith %}
    {% macro m(p, q=<value>) %}{{ p }}{{ q }}<body>{% endmacro %}<body>{{ m(<arguments>) }}
    {% macro r(p=1, q=p) %}{{ q }}{{ varargs }}{{ kwargs }}{% endmacro %}{{ r(<arguments>) }}{{ r.arguments }}
    {% macro c() %}[{{ caller(<value>) }}]{% endmacro %}{% call(<v>) c() %}<body>{% endcall %}
    {% include 'part' %} ¦ {% include ['absent', 'part'] %} ¦ {% include 'absent' ignore missing %}
    {% import 'library' as lib<context> %}{{ lib.show(<value>) }}{{ lib.limit }}{{ lib._private }}
    {% from 'library' import show as s, limit<context> %}{{ s(limit) }}
    {% set j = joiner('+') %}{% set o = cycler(1, 2) %}{{ j() }}{{ o.next() }}{{ j() }}{{ o.current }}""")

LEAVES["token"] = words("""n ¦ n ¦ 2 ¦ 1.5 ¦ 'a' ¦ name ¦ columns ¦ (n) ¦ [1] ¦ + ¦ - ¦ * ¦ ** ¦ ~ ¦ , ¦ . ¦ : ¦ ( ¦ ) ¦ [ ¦ ]
    not ¦ in ¦ if ¦ else ¦ and ¦ or ¦ == ¦ is odd ¦ is ne ¦ | string ¦ .0""")
LEAVES["atom"] = words("2 ¦ 3 ¦ -2 ¦ not 0 ¦ '4' | int ¦ 2.0 ¦ 3 is odd ¦ -3 | abs")
LEAVES["infix"] = words("<operator> ¦ <operator> ¦ ~ ¦ == ¦ < ¦ and ¦ or ¦ if ¦ if 0 else ¦ ,")
BRANCHES["grammar"] = words("""<atom> <infix> <atom> <infix> <atom> <infix> <atom> ¦ <atom> <infix> <atom> ** 2 ** 2
    n <token> <token> <token> ¦ <token> <token> <token> ¦ columns[<token> <token>] ¦ <int> / <int>""")

PRELUDE = "{% set ns = namespace(total=0) %}{% set seen = [] %}"
FAMILIES = {
    "numbers": "{{ <number> }}",
    "strings": "{{ [<str>] }}",
    "formats": "{{ <format> }}",
    "lists": "{{ <list> }}",
    "conditions": "{{ <bool> }}",
    "grammar": "{{ <grammar> }}",
    "mixed": "{{ <any> }}",
    "changes": "{% set l = <list> %}{% set d = <dict> %}{{ <change> }}{{ <change> }}{{ l }}{{ d }}",
    "statements": PRELUDE + "<body><body>{{ x }}{{ y }}{{ ns.total }}{{ seen }}<text>",
    "inheritance": PRELUDE + "<text>{% extends 'base' %}<text>{% block one %}<body>{{ super() }}{% endblock one %}",
}


def expand(text: str, depth: int, chance: random.Random) -> str:
    def fill(hole: re.Match[str]) -> str:
        rule = hole[1]
        if depth > 0 and rule in BRANCHES:
            return expand(chance.choice(BRANCHES[rule]), chance.randrange(depth), chance)
        return expand(chance.choice(LEAVES[rule]), depth, chance)

    return re.sub(r"<([a-z]+)>", fill, text)
