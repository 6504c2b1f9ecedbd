import assert from 'node:assert/strict';
import { test } from 'node:test';
import { asked, REFUSED, readAs } from './harness.js';

const DAY = '2030-03-24';
const all = (value, ...texts) => texts.map((text) => [text, value]);

/** Under each language, what is typed and what comes of it. It is Wednesday, 6 March 2030. */
function table(name, input, byLanguage) {
  test(name, () => {
    const found = [];
    const expected = [];
    for (const [lang, rows] of Object.entries(byLanguage)) {
      for (const [text, value] of rows) {
        found.push(`${lang} ${text} → ${JSON.stringify(readAs(input, text, lang))}`);
        expected.push(`${lang} ${text} → ${JSON.stringify(value)}`);
      }
    }
    const wrong = found.filter((line, index) => line !== expected[index]);
    assert.deepEqual(wrong, []);
  });
}

table(
  'dates',
  { type: 'date' },
  {
    en: [
      ...all(
        REFUSED,
        '24',
        '1990',
        '0',
        '-5',
        '203003',
        'March',
        'March 2030',
        '3/2030',
        '30 February 2030',
        '31/04/2030',
        '2030-02-30',
        '24-25 March',
        'March 24-25',
        'not tomorrow',
        'today or tomorrow',
        'Monday 24 March 2030',
        'next week',
        'the 24th',
        '13/13/2030',
        '24 marzo 2030',
      ),
      ...all(
        DAY,
        DAY,
        '24.03.2030',
        '2030/03/24',
        '2030-3-24',
        '20300324',
        '24032030',
        'March 24, 2030',
        '24 March',
        'mar 24',
        'the 24th of March, 2030',
        'Sunday, March 24th',
        '3/24/2030',
        '24/3/30',
        '24-Mar-30',
        '24/3',
        '24MAR2030',
        ' ２０３０－０３－２４ ',
        '\u200e2030-03-24\u200b',
        '٢٠٣٠/٠٣/٢٤',
        '२०३०-०३-२४',
      ),
      ...all('2030-03-06', 'today', 'Today.', '6 March', 'this Wednesday'),
      ...all('2030-03-07', 'tomorrow', 'TOMORROW!', 'tomorrow please', 'Thursday', 'on thurs'),
      ...all('2030-03-08', 'the day after tomorrow', 'in 2 days', 'fri', 'this Friday'),
      ...all('2030-03-11', 'Monday', 'next Monday', 'Monday next week'),
      ['Wednesday', '2030-03-13'],
      ['yesterday', '2030-03-05'],
      ['5 March', '2031-03-05'],
      ['Feb 29', '2032-02-29'],
      ['Sept 1', '2030-09-01'],
      ['05/05/2030', '2030-05-05'],
      ['2030-03-24T10:00:00Z', '2030-03-24T10:00:00Z'],
      ['1900000000', '2030-03-17T17:46:40.000Z'],
      ...all(asked('May 6, 2030', 'June 5, 2030'), '05/06/2030', '5.6.2030', '5-6-30', '5/6'),
      ['3/24/85', asked('March 24, 2085', 'March 24, 1985')],
      ['next Friday', asked('March 8, 2030', 'March 15, 2030')],
    ],
    'en-GB': [['05/06/2030', asked('5 June 2030', '6 May 2030')]],
    'no language!': [['24 March', DAY]],
    ar: [...all(DAY, '٢٤ مارس ٢٠٣٠', '24 آذار'), ...all('2030-03-07', 'غدًا', 'غدا', 'يوم الخميس', 'tomorrow')],
    de: [
      ...all(DAY, '24. März 2030', 'am 24.3.', '24 marz'),
      ['05.06.2030', '2030-06-05'],
      ['morgen', '2030-03-07'],
      ['übermorgen', '2030-03-08'],
      ['nächste Woche Freitag', '2030-03-15'],
    ],
    es: [
      ...all(DAY, '24 marzo 2030', 'el 24 de marzo de 2030', '24 mar', 'March 24'),
      ...all('2030-03-07', 'mañana', 'manana', 'el jueves'),
      ['pasado mañana', '2030-03-08'],
      ['05/06/2030', asked('5 de junio de 2030', '6 de mayo de 2030')],
    ],
    fr: [
      ['le 24 mars', DAY],
      ['1er août 2030', '2030-08-01'],
      ['aujourd’hui', '2030-03-06'],
      ['après-demain', '2030-03-08'],
      ['lundi prochain', '2030-03-11'],
    ],
    ja: [
      ...all(DAY, '2030年3月24日', '３月２４日', '3月24日(日)', '三月二十四日'),
      ...all('2030-03-07', '明日', 'あした', '木曜日'),
      ['来週の金曜日', '2030-03-15'],
      ['24日', REFUSED],
    ],
    ko: [
      ...all(DAY, '2030년 3월 24일', '2030. 3. 24.', '3월 24일'),
      ['내일', '2030-03-07'],
      ['모레', '2030-03-08'],
      ['다음주 금요일', '2030-03-15'],
    ],
    'pt-BR': [
      ['24 de março de 2030', DAY],
      ...all('2030-03-07', 'amanhã', 'quinta', 'na quinta-feira'),
      ['depois de amanhã', '2030-03-08'],
    ],
    ru: [...all(DAY, '24 марта 2030 г.', '24-го марта'), ['завтра', '2030-03-07'], ['в пятницу', '2030-03-08']],
    zh: [
      ...all(DAY, '2030年3月24日', '3月24号', '二〇三〇年三月二十四日'),
      ...all('2030-03-07', '明天', '星期四', '周四'),
      ['下周五', '2030-03-15'],
    ],
  },
);

table(
  'times',
  { type: 'time' },
  {
    en: [
      ...all('14:00', '2pm', '2 P.M.', '14h', '14', 'at 2 in the afternoon', 'two pm', '1400'),
      ...all(
        '14:30',
        '14:30',
        '2:30 PM',
        '2:30\u202fPM',
        '2.30pm',
        '14.30',
        '14h30',
        '1430',
        '14:30:00',
        '１４：３０',
        'half past 2 pm',
      ),
      ...all('09:30', '9:30', '09:30', '9:30am', 'half past nine'),
      ...all('00:00', '12am', 'midnight', '24:00', '12 midnight'),
      ...all('12:00', '12pm', 'noon', '12', '12 noon', '12:00'),
      ['02:30', '02:30'],
      ['8 at night', '20:00'],
      ['quarter to 1 pm', '12:45'],
      ['quarter to 12 pm', '11:45'],
      ...all(
        REFUSED,
        '25:00',
        '14:60',
        '14 am',
        '2-3pm',
        '9-10',
        '2 or 3',
        '2.5',
        'soon',
        'pm',
        '30 min',
        'not 2pm',
        '10 to 3',
        '2pm EST',
      ),
      ['2:30', asked('2:30 AM', '2:30 PM')],
      ['9', asked('9:00 AM', '9:00 PM')],
    ],
    ar: [
      ['٢:٣٠ م', '14:30'],
      ['الساعة 9 صباحا', '09:00'],
      ['8 مساءً', '20:00'],
    ],
    de: [
      ...all('14:30', '14.30 Uhr', 'um 14 Uhr 30', 'halb drei nachmittags', '2:30 pm'),
      ['9 Uhr', '09:00'],
      ['8 Uhr abends', '20:00'],
      ['9 am', '09:00'],
      ['3 am Nachmittag', '15:00'],
    ],
    es: [
      ...all('14:30', '2:30 p. m.', 'a las 2 y media de la tarde'),
      ['9 de la mañana', '09:00'],
      ['mediodía', '12:00'],
    ],
    fr: [...all('14:30', '14 h 30', 'à 14h30'), ['9h', '09:00'], ['midi et demi', '12:30'], ['8h du soir', '20:00']],
    ja: [...all('14:30', '14時30分', '午後2時半', '午後二時三十分'), ['14時5分', '14:05']],
    ko: all('14:30', '오후 2:30', '오후 2시 30분', '오후 두 시 반'),
    'pt-BR': [...all('14:30', '14h30', '14h30min', 'às 2 e meia da tarde'), ['meio-dia', '12:00']],
    ru: [
      ['в 14:30', '14:30'],
      ['в 2 часа дня', '14:00'],
      ['7 вечера', '19:00'],
    ],
    zh: [...all('14:30', '下午2:30', '下午两点半', '14点30分'), ['晚上8点', '20:00']],
  },
);

table(
  'limits settle a doubt',
  { type: 'time', validations: { min: '9:00', max: '17:00' } },
  {
    en: [
      ['3', '15:00'],
      ['10', '10:00'],
      ['2:30', '14:30'],
      ['8', REFUSED],
      ['17:00', '17:00'],
      ['17:01', REFUSED],
    ],
  },
);

table(
  'numbers',
  { type: 'number' },
  {
    en: [
      ...all(
        20,
        '20',
        '$20',
        '20 €',
        '20€',
        'USD20',
        'Rs. 20',
        'about 20.',
        '20 m²',
        '20%',
        '２０',
        '٢٠',
        '२०',
        '20kg',
      ),
      ...all(2, '2 people', 'two', 'we are 2!', 'Two people', 'a table for two, please', 'two of us'),
      ...all(-20, '-$20', '$-20', '−20 °C'),
      ...all(1234.5, '$1,234.50', '1 234.5', "1'234.50", '1.234,5'),
      ['$.50', 0.5],
      ['1e3', 1000],
      ...all(
        REFUSED,
        '2 or 3',
        '2-3',
        '2 adults 1 child',
        '5k',
        '$5m',
        '2 million',
        '2 dozen',
        '1/2',
        '1½',
        '10²',
        'A4',
        '0x10',
        '1,5',
        '<5',
        'minus 5',
        'more than 5',
        '2 and a half',
        'twenty two',
        'forty-two people',
        'two or three people',
        'two adults one child',
        'no one',
        'people',
        'many',
        '2:30',
      ),
    ],
    ar: [
      ['٢٠ ريال', 20],
      ['١٬٢٣٤٫٥', 1234.5],
      ['3 آلاف', REFUSED],
    ],
    de: [
      ['1.234,50 €', 1234.5],
      ['1.234', 1234],
      ['1.5', 1.5],
      ...all(2, 'zwei', 'Einen Tisch für zwei Personen'),
      ['2 Mio.', REFUSED],
    ],
    es: [
      ['2 personas', 2],
      ...all(4, 'una mesa para 4', 'una mesa para cuatro', 'somos cuatro'),
      ['una persona', 1],
      ['5 mil', REFUSED],
    ],
    fr: [
      ['1\u202f234,5 €', 1234.5],
      ['deux personnes', 2],
      ['quatre-vingts', REFUSED],
      ['dix-sept personnes', REFUSED],
    ],
    ja: [
      ['2人', 2],
      ['2,000円', 2000],
      ['二人', 2],
      ['2万円', REFUSED],
    ],
    ko: [
      ['2명', 2],
      ['네 명이요', 4],
      ['네사람', 4],
      ['네, 감사합니다', REFUSED],
      ['2만원', REFUSED],
    ],
    'pt-BR': [
      ['R$ 1.234,50', 1234.5],
      ['R$20', 20],
    ],
    ru: [
      ['1 234,5 ₽', 1234.5],
      ['5 тыс', REFUSED],
    ],
    zh: [
      ['我们3个人', 3],
      ['两位', 2],
      ['十二', 12],
      ['三四个', REFUSED],
      ['3千', REFUSED],
    ],
  },
);

table(
  'whole numbers',
  { type: 'integer' },
  {
    en: [
      ['2 people', 2],
      ['$2.50', REFUSED],
    ],
  },
);

table(
  'ratings',
  { type: 'rating' },
  {
    en: [
      ...all(4, '4', '4 stars', '4/5', '4 out of 5', 'four', '★★★★☆', '⭐⭐⭐⭐'),
      ...all(REFUSED, '0', '6', '3.5', '4/10'),
    ],
  },
);

table(
  'ratings on another scale',
  { type: 'rating', validations: { min_number: 0, max_number: 10 } },
  {
    en: [
      ['0', 0],
      ['9/10', 9],
      ['11', REFUSED],
    ],
  },
);

table(
  'yes and no',
  { type: 'boolean' },
  {
    en: [
      ...all(true, 'yes 😊', 'Yes, I have'),
      ...all(false, 'no 🙁', "No, I haven't"),
      ...all(REFUSED, '😊', 'yes 👎', 'yes, I have not'),
      ...all(true, 'Yes.', 'y', 'YEP!', 'yes, please', 'ok', '👍🏽', '1', 'on', 'ｙｅｓ'),
      ...all(false, 'nope', 'N', 'No thanks', 'of course not', '0'),
      ...all(REFUSED, 'maybe', 'yes and no', 'yes no', 'not sure', 'no idea', 'thanks', 'si'),
    ],
    ar: [
      ['نعم', true],
      ['اجل', true],
      ['لا، شكرا', false],
    ],
    de: [
      ['Ja!', true],
      ['nö', false],
      ['yes', true],
    ],
    es: [...all(true, 'si', '¡Sí!', 'claro que sí'), ['no, gracias', false], ['no sé', REFUSED]],
    fr: [
      ['Oui.', true],
      ['d’accord', true],
      ['non merci', false],
    ],
    ja: [
      ['はい。', true],
      ['はい、お願いします', true],
      ['いいえ', false],
    ],
    ko: [
      ['네', true],
      ['아니요.', false],
    ],
    'pt-BR': [
      ['sim', true],
      ['nao', false],
    ],
    ru: [
      ['Да.', true],
      ['нет, спасибо', false],
      ['не знаю', REFUSED],
    ],
    zh: [
      ...all(true, '是的', '对', '好的。', '没问题'),
      ...all(false, '不是', '不要', '不用了'),
      ...all(REFUSED, '不知道', '是不是'),
    ],
  },
);

table(
  'choices',
  { choices: ['🍵 Tea', 'Café', "Chef's pick", 'C', 'C++', '1.5 l', '15 l', { label: 'By the fire', value: 'fire' }] },
  {
    en: [
      ...all('🍵 Tea', 'tea please', 'Tea, thanks!'),
      ...all(REFUSED, 'please', 'no tea please'),
      ...all('🍵 Tea', 'tea', 'Tea.', 'ＴＥＡ'),
      ['cafe', 'Café'],
      ['chef’s pick', "Chef's pick"],
      ['c++!', 'C++'],
      ['1.5l', '1.5 l'],
      ['by the fire!', 'fire'],
      ...all(REFUSED, 'te', 'no tea', '?', '☕'),
    ],
  },
);

table(
  'choices that fold to the same',
  { choices: ['🔴 Team', '🔵 Team'] },
  {
    en: [
      ['team', asked('🔴 Team', '🔵 Team')],
      ['🔵 team', '🔵 Team'],
    ],
  },
);

table(
  'several choices',
  { type: 'array', choices: ['Check-up', 'Fish and chips', 'Salt, fine', 'Pain'] },
  {
    en: [
      ['checkup and pain, please', ['Check-up', 'Pain']],
      ...all(['Check-up', 'Pain'], 'checkup, pain', 'Check up and pain.', 'check-up, and pain', '["Check-up","Pain"]'),
      ['fish and chips & salt, fine', ['Fish and chips', 'Salt, fine']],
      ['pain and soup', REFUSED],
    ],
    es: [['pain y check-up', ['Pain', 'Check-up']]],
    ja: [['Pain、Check-up', ['Pain', 'Check-up']]],
  },
);

table(
  'phone numbers',
  { format: 'tel' },
  {
    en: [
      ['600 123 456.', '600 123 456'],
      ['(+34) 600 123 456', '+34 600 123 456'],
      ...all(
        '600-123-456',
        '600\u2011123\u2011456',
        '\u202a600-123-456\u202c',
        '６００－１２３－４５６',
        'it is 600-123-456.',
      ),
      ['(555) 123-4567', '(555) 123-4567'],
      ['call me', REFUSED],
    ],
  },
);

table(
  'e-mail addresses',
  { format: 'email' },
  {
    en: [
      ...all(
        'kim@example.com',
        'kim@example.com,',
        '<kim@example.com>',
        'mailto:kim@example.com',
        'MAILTO:kim@example.com?subject=Hi',
        'Kim Lee <kim@example.com>',
        'kim@example.com.',
        '"kim@example.com"',
        "'kim@example.com'",
        '“kim@example.com”',
        '„kim@example.com“',
        '[kim@example.com]',
        'E-mail: kim@example.com',
        'email:kim@example.com',
        'ｋｉｍ＠ｅｘａｍｐｌｅ．ｃｏｍ',
        'it is kim@example.com, thanks',
      ),
      ["O'Neil+x@Example.com", "O'Neil+x@Example.com"],
      ...all(REFUSED, 'kim', 'kim@example', 'kim lee@example.com'),
      ['a@example.com, b@example.com', asked('a@example.com', 'b@example.com')],
    ],
  },
);

table(
  'web addresses',
  { format: 'url' },
  {
    en: [
      ...all('https://www.example.com', 'www.example.com', 'www.example.com.', '<https://www.example.com>'),
      ['example.com/a?b=1', 'https://example.com/a?b=1'],
      ['https://example.com,', 'https://example.com'],
      ['https://example.com/Inc.', 'https://example.com/Inc.'],
      ['httpbin.example', 'https://httpbin.example'],
      ['http://example.com/（a）', 'http://example.com/（a）'],
      ...all(REFUSED, 'example', 'kim@example.com', 'ftp://example.com', '1.5'),
    ],
  },
);

table(
  'durations',
  { type: 'duration' },
  {
    en: [
      ['pt30m', 'PT30M'],
      ['30 minutes', 'PT30M'],
      ['1h 30m', 'PT1H30M'],
      ['2 days and 3 hours', 'P2DT3H'],
      ['1.5 hours', REFUSED],
      ['30', REFUSED],
    ],
    de: [['2 Stunden', 'PT2H']],
  },
);

table(
  'free text keeps its characters',
  {},
  {
    en: [
      [' \u200bAda ', 'Ada'],
      ...['你好，２０ m²', '👨‍👩‍👧', 'می\u200cخواهم ٣', '  if a:\n    b', 'tomorrow'].map((text) => [text, text]),
    ],
  },
);

table(
  'text is cleaned for a pattern',
  { validations: { pattern: '\\d{5}|ア　イ' } },
  {
    en: [...all('12345', ' 12345 ', '１２３４５', '١٢٣٤٥', '123\u200b45'), ['ア　イ', 'ア　イ']],
  },
);
