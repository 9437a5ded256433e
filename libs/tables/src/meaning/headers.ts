import { exactly, having } from './words';

const havingOrPlural = (list: string): RegExp => having(list.replace(/[a-z](?=\s|$)/g, '$&s?'));

/** What a header says that its column is about. Each is a test of `plainWords`. */
export const ABOUT = {
  comment:
    having(`notes? comments? remarks? reasons? rationale memo thesis text kommentar bemerkung* notiz commentaires? remarques?
    comentarios? notas? observa* opmerking* 备注 備考`),

  /** Labels that say whose a row is, what it is called or how it is routed. */
  label:
    havingOrPlural(`name company issuer description desc security stock instrument ticker symbol underlying accounts? acct acc portfolio fund sleeve book
    strategy manager pm trader analyst owner user author by client desk team entity broker custodian counterparty prime pb sector industry
    subsector gics group theme style factor bucket pod country region exchange exch venue market mic route destination algo* tif
    time_in_force urgency urgent priority conviction benchmark index model source tag basket batch program id ids ref reference
    number no cusip isin sedol figi ric conid time timestamp locate borrow htb capacity liquidity contra mkt handling method horizon catalyst term reinvest* marginable esg tier
    bezeichnung firma unternehmen wertpapier konto depot branche sektor land börse wkn nom société libellé compte secteur pays nombre empresa
    cuenta país nome conta conto setor settore naam rekening navn namn 名称 銘柄名 账户 口座 行业 業種`),

  opinion: having('rating* recommend* consensus view outlook sentiment'),
  /** Long and Short under these say how long a lot was held. */
  taxTerm: exactly('holding_(?:period|term) (?:tax_|gain_)?term'),
  direction:
    having(`side direction dir action type transaction txn trans instruction operation decision sign signal way b_s l_s buy sell short
    richtung art sens lado tipo verso`),

  /** These say what to do, whatever else the header has, as in `Model action`. */
  instruction: having('side direction action instruction decision buy sell'),
  alternative:
    /\b(version|scenario|revision|(rec(ord)?|row|line) type|level of detail)\b|^(trad(e|ing) )?(day|weekday)$/,

  status: having('status state stage approval zustand statut état estado stato situação статус 状态 状態'),
  /** A yes under these means go ahead, and under the next it means do not. */
  consent: having(
    'send include* approv* authori* sign_off active enabled? execute trade go ok confirm* valid selected use submit',
  ),
  veto: having(
    'exclud* skip* ignore* cancel* cxl void* delet* hold block* restrict* halt* reject* bust* revers* done executed filled do_not dnt',
  ),

  currency: having('currency ccy crncy curr cur währung devise moneda moeda valuta divisa'),
  /** The currency of something other than the row's own amount. */
  otherMoney: having('commission comm fees? base reporting account'),
  venue: exactly('exchange exch exchange_code listing_exchange primary_exchange mic market'),
  unit: having('units? uom basis denomination scale measure in einheit unité unidad (?:qty|quantity|amount|size)_type'),
  /** Whatever these hold is a unit, known or not. */
  onlyUnit: exactly(
    'units? uom unit_of_measure einheit unité unidad unità (?:qty|quantity|amount|size)_(?:type|units?)',
  ),
  multiplier: having('multiplier mult contract_size scale scaling'),

  instrument: having(
    'sec_type security_type asset_(?:class|type|category) (?:instrument|product|investment)_type product',
  ),
  contract: exactly(
    'strike strike_price put_call call_put put_or_call p_c c_p right option_type maturity maturity_date coupon contract_month',
  ),
  expiry: exactly('expiry expiration expiry_date expiration_date'),
  suffix: having('suffix sfx'),

  /** A date that says nothing of the day on which a row trades. */
  otherDate:
    having(`settle* value valuta created updated modified entered generated report* earnings ex div* acqui* purchase* open* lot inception
    last next prev* prior expir* maturity until till review* ipo price signal`),

  /** Figures that describe a stock or a cost, and are no amount to trade. */
  statistic:
    having(`prices? px last close open high low bid ask mid limit lmt stop vwap arrival nav aum cap mcap mktcap marketcap adv volume vol volatility spread
    alpha beta score z zscore signal rank* momentum return* ret yield pe p_e eps ratio risk sigma costs? fees? commissions? comm tax* pnl p_l gain* loss
    rate fx outstanding float interest lot_size round_lot participation days? year row line seq* forecast expected confidence prob* upside
    kurs preis prix cours precio preço prezzo koers pris 价格 価格`),
  holding: having(
    'held holdings? positions? pos current cur curr existing owned before prior previous prev old start* begin* bestand',
  ),
  target: having(
    'target* tgt model goal desired optimal ideal new after final proposed post end* ziel* soll cible objetivo',
  ),
  change:
    having(`trades? traded orders? delta change chg diff* adjust* adj rebal* buys? sells? revised amended override approved corrected
    remaining leaves unfilled filled executed portion fraction kauf* verkauf* änderung écart variation cambio`),
  /** What a statement of holdings has, and a list of trades does not. */
  statement: having('unreali* cost_basis avg_cost average_cost book_cost'),
  amount: having('qty quantity shares? shs units notional amount amt value size weights? wt wgt lots contracts'),
};
