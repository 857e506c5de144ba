/** From Lidbetter and Lin's paper, and then one for each twist. The first is the page's own board. */
export const EXAMPLES = {
  'From the paper': [
    { name: 'Example 6', point: 'three hidings go unused', query: 'costs=10,9,1,1&k=2' },
    { name: 'Example 7', point: 'a ball always in box 1', query: 'costs=100,10,1,0.99&k=2' },
    {
      name: 'Example 19',
      point: 'one ball a box, and regret',
      query: 'costs=100,10,1,0.99&k=2&look=single&payoff=regret',
    },
    { name: 'Example 20', point: 'always the cheapest box', query: 'costs=100,10,9.9,1&k=2&look=single&payoff=regret' },
    { name: 'Section 2.1', point: 'equal costs', query: 'costs=1,1&k=2' },
    { name: 'Section 2.2', point: 'two boxes', query: 'costs=10,1&k=2' },
    { name: 'Section 4.1', point: 'one empty box', query: 'costs=100,100,1&k=2&look=single&payoff=regret' },
  ],
  'With a twist': [
    { name: 'Walk', point: 'each step costs', query: 'costs=10,9,1,1&k=2&walk=1' },
    { name: 'Budget', point: 'only so much to spend', query: 'costs=10,9,1,1&k=2&budget=12' },
    { name: 'Detect', point: 'a look can miss', query: 'costs=3,2,1&k=1&detect=0.8' },
  ],
};

export const FIRST_EXAMPLE = EXAMPLES['From the paper'][0].query;
