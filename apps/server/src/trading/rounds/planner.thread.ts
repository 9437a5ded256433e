import { closeRound, type Plan } from '@netround/protocol';

export default (step: Parameters<typeof closeRound>): Plan => closeRound(...step);
