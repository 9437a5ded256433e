import 'reflect-metadata';
import { AsciiParser, DITokens, EmptyLogFactory, SessionContainer } from 'jspurefix';

/** jspurefix with QuickFIX's FIX 4.4 dictionary: another library's reading and writing of messages. */
export async function fixPeer() {
  const system = new SessionContainer();
  system.registerGlobal(new EmptyLogFactory());
  const session = await system.makeSystem({
    application: { type: 'initiator', name: 'broker', protocol: 'ascii', dictionary: 'qf44' },
    SenderCompId: 'BROKER',
    TargetCompID: 'NETROUND',
    BeginString: 'FIX.4.4',
  } as never);
  const config = session.resolve<Record<string, unknown>>(DITokens.IJsFixConfig);
  config.logDelimiter = 1;

  return {
    /** Each message as an object, with what the dictionary finds wrong with it. */
    parse(text: string) {
      const parser = new AsciiParser(config as never, null, session.resolve(DITokens.ParseBuffer));
      const messages: { type: string; fields; faults: unknown[] }[] = [];
      parser.on('msg', (type, view) => {
        const fields = view.toObject();
        const isSummed = view.checksum() === Number(fields.StandardTrailer.CheckSum);
        const faults = [...view.missing(), ...view.invalid(), view.undefinedForMsg(), !isSummed && 'checksum'];
        messages.push({ type, fields, faults: faults.filter(Boolean) });
      });
      for (const line of text.split('\n').filter(Boolean)) parser.parseText(line);
      return messages;
    },
    transmitter: session.resolve<{ encodeMessage(type: string, body: object): unknown; buffer }>(
      DITokens.MsgTransmitter,
    ),
    encode(type: string, body: object): string {
      this.transmitter.encodeMessage(type, body);
      return this.transmitter.buffer.toString();
    },
  };
}
