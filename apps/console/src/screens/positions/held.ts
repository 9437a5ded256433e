import { graphql } from '../../generated';

graphql(`
  fragment Held on Positions {
    uploadedFor
    warnings
    positions {
      symbol
      position
    }
    breaks {
      symbol
      booked
      uploaded
    }
  }
`);

export const POSITIONS = graphql(`
  query Positions($date: String!, $managerId: ID) {
    book: positions(date: $date, managerId: $managerId) {
      ...Held
    }
  }
`);

export const MOVED_BY = /^(rebalance\.(re)?booked|(orders|positions|corporate_action|market_data)\.)/;
