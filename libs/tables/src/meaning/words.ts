/**
 * Words by which a column that has no role is suspected of having one. They only ever lead to a question: no order
 * takes its direction from them.
 */

/** Text as small words without accents, one space apart: `QtyFilled (%)` is `qty filled pct`. */
export function plainWords(text: string): string {
  const start = text.slice(0, 120);
  // Most cells are simple, and a large file has millions.
  return SIMPLE.test(start) ? start.toLowerCase() : wordsOf(start);
}

const SIMPLE = /^(?:[A-Z]?[a-z\d]+|[A-Z]+)(?: (?:[A-Z]?[a-z\d]+|[A-Z]+))*$/;

const wordsOf = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1 $2')
    .toLowerCase()
    .replaceAll('%', ' pct ')
    .replaceAll('$', ' usd ')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();

/** The parts of a sentence between its punctuation, as `plainWords` gives them. */
export const clausesOf = (text: string): string[] =>
  text
    .slice(0, 500)
    .split(/[,;:.!()–—]| - /)
    .map(plainWords);

/** Alternatives parted by white space, in which `_` is a space or none and `*` is any ending. */
const pattern = (list: string): string =>
  list
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .trim()
    .split(/\s+/)
    .join('|')
    .replaceAll('_', ' ?')
    .replaceAll('*', '\\p{L}*');

/** Tests of `plainWords`: that they are one of a list, start with one, or have one anywhere. */
export const exactly = (list: string): RegExp => new RegExp(`^(?:${pattern(list)})$`, 'u');
export const starting = (list: string): RegExp => new RegExp(`^(?:${pattern(list)})(?: |$)`, 'u');
export const having = (list: string): RegExp => new RegExp(`(?:^| )(?:${pattern(list)})(?: |$)`, 'u');

const SELLING = `sells? selling sold sld verkauf* verkoop verkopen vente vendre vendu venta vender venda vendita vendere
  vendi sälj* salg selg sælg myy* sprzeda* prodej prodat elad* satış vânzare прода* πώλη* jual מכירה بيع 매도`;
const BUYING = `buys? buying bought bot kauf* koop kopen aankoop achat acheter compra* acquist* köp* kjøp køb ost[oa]
  kupno kup nákup vétel alış cumpărare покуп* купи* αγορά beli mua קנייה شراء 매수`;

export const SAYS_SELL = new RegExp(`${having(SELLING).source}(?!side|off)|[売卖賣沽]`, 'u');
export const SAYS_BUY = new RegExp(`${having(BUYING).source}(?!side|back)|[買买]`, 'u');

/** These have other senses too, so they count only where they are all that a cell says. */
export const MEANS_SELL =
  exactly(`s ss sl sh sht shrt sshort shorts? short_sale sale stc sto v sat bán trim* reduc* decreas*
  exit* lower lighten underweight liquidat* unwind* close close_out cut down out dispos* redeem redemption offer deliver leer* corto`);
/** In a comment, these are worth a warning. */
export const HINTS_SELL = having(
  'trim* reduce reducing exit exiting liquidat* unwind* deletion tak(?:e|ing)_profits? stop(?:ped)?_out',
);
export const MEANS_BUY = exactly('b l longs? cover covr btc bto purchase add increas* up initiate top_up');

/** A row that is not, or is no longer, to be acted on. */
const STOPPED = `cancel* cxl* cxld canc void* reject* declin* denied expired delet* removed withdrawn revers* bust* dk skip*
  exclud* ignore* omit blocked suspend* halted on_hold do_not_trade don_t_trade do_not_send dnt no_trade not_approved unapproved
  inactive draft superseded replaced duplicate fail failed error defer* postpone* later tomorrow stornier* storno abgelehnt gelöscht gesperrt annul* anulad* rejet* retirad* retirée? revocat* zurückgezogen
  refus* rechaz* rifiut* geannuleerd afgewezen makuler* avbr[uy]t* peru[t]* anulow* zrušen* iptal отмен* отклон* 取消* 已取消 已撤*
  撤单 キャンセル 취소`;
export const IS_STOPPED = exactly(STOPPED);
export const STARTS_STOPPED = starting(STOPPED);

export const HAS_STOPPED = having(`${STOPPED} wait* next_(?:week|month|year) not_(?:yet|today|before) pulled`);

/** A comment that says, in so many words, not to act on its row. */
export const FORBIDS = having(
  `(?:do_not|don_t|dont|not_to)_(?:trade|send|book|execute|work) wait_(?:until|till|for) hold_(?:off|until|till)
  nicht_(?:handeln|senden|ausführen|buchen) ne_pas_(?:envoyer|exécuter|traiter|passer) no_(?:enviar|ejecutar|operar)
  non_(?:inviare|eseguire) não_(?:enviar|executar|operar) niet_(?:handelen|versturen|uitvoeren)`,
);

export const IS_DONE =
  exactly(`fill filled fully_filled full_fill partial partial_fill partially_filled part_filled partfill
  partially_executed executed execution done traded complete completed ausgeführt erledigt exécutée? ejecutad[ao] eseguito executad[ao] 已成* 約定*`);

export const IS_WAITING =
  exactly(`working open new pending* pending_\\p{L}+ submitted pre_submitted sent routed accepted acknowledged ack
  queued staged live active placed unfilled not_filled held hold wait* offen ouvert en_cours en_attente pendiente abiert[ao] aperto 未成* 未約定`);

export const IS_YES = exactly('y yes true t 1 x ja j oui si sim tak да 是 on');
export const IS_NO = exactly('n no false f 0 nein non nee nej não nie нет 否 off');

/** What an amount can be counted in. */
export const UNIT_WORDS = {
  shares: exactly('shares? shs? qty quantity units? stück stk actions acciones azioni aandelen 股 株'),
  notional: exactly('usd us_usd dollars? notional value cash_amount amount money'),
  weight: exactly('weights? wt fraction'),
  percent: exactly('pct percent* pct_nav pct_of_nav prozent'),
  other:
    exactly(`lots? round_lots? board_lots? contracts? bps? basis_points hundreds thousands? millions? billions? 000s? mm mn
    mio tsd usd_(?:k|m|mm|mn|bn|000s?|thousands?|millions?) cents pence 手 千股`),
};

export const IS_FOREIGN_MONEY = exactly(
  'eur euros? gbp gb_p gbx chf jpy cad aud nzd hkd sgd cny cnh sek nok dkk inr krw twd brl mxn zar pln ils',
);
export const IS_FOREIGN_VENUE = exactly(
  'lse xlon london tsx tsxv xtse toronto xetra xetr ibis fwb euronext xpar xams sehk hkex xhkg tse tsej xtks asx xasx six xswx ln cn gy fp jp hk',
);

const DERIVATIVES = 'opt options? puts? calls? fut futures? fop warrants? war swaps? trs cfds? bonds? forwards? fwd';
export const IS_NOT_STOCK = exactly(
  `${DERIVATIVES} (?:equity|stock|index|put|call)_(?:options?|swaps?|futures?) (?:corporate|convertible)_bonds?`,
);
/** Under a header that is known to give the kind of instrument, more words count. */
export const NAMES_NO_STOCK = having(`${DERIVATIVES} optn fx forex bag derivativ*`);

/** An option's terms: `AAA 20MAR26 18 Put`, or the OCC's `AAA 260320P00018000`. */
export const OPTION_TERMS =
  /\d (?:put|call)s?\b|^(?:put|call)s? .*\d|\d{6}[cp]\d{8}|\d\d ?[a-z]{3} ?\d\d [\d ]+ [cp]$|\d\d \d\d \d{2,4} (?:[cp]\d|[\d ]+ [cp]$)/;

/** A bond's terms, as they are written: a coupon and then a maturity, as in `AAPL 3.85% 05/04/43` or `4 1/2% Notes due 2031`. */
export const BOND_TERMS =
  /^(?!.*\b(?:etf|fund)\b).{0,80}?(?:\d ?%.{0,40}\b20[2-9]\d\b|(?:\d ?%|\d\.\d+| \d\/\d) \d\d?\/\d\d\b)|\b(?:notes?|bonds?|debentures?) due\b/i;

/** Values that show a column to be harmless under any header: how to route an order, a sector, or a company's name. */
export const IS_HARMLESS = new RegExp(
  [
    exactly(`mkt lmt market limit moc loc moo vwap twap pov day gtc ioc opg smart nyse nasdaq arca amex bats iex xnys xnas us usa usd stk
      cs equity equities stock common common_stock etf adr reit high medium med low normal urgent tech* information_technology energy
      materials industrials utilities health_care financials? real_estate consumer_\\p{L}+ communication_services telecom* growth value
      core (?:large|mid|small)(?:_cap)? (?:long|short)_term passive neutral aggressive`).source,
    '. (?:inc|corp|corporation|co|ltd|plc|llc|lp|ag|sa|nv|se|group|holdings|fund)$',
  ].join('|'),
  'u',
);
