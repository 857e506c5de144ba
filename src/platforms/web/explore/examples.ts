/** From Lidbetter and Lin's paper, and then one for each twist. The first is the page's own board. */
export const EXAMPLES = [
  { name: 'Example 6', query: 'costs=10,9,1,1&k=2' },
  { name: 'Example 7', query: 'costs=100,10,1,0.99&k=2' },
  { name: 'Example 19', query: 'costs=100,10,1,0.99&k=2&look=single&payoff=regret' },
  { name: 'Example 20', query: 'costs=100,10,9.9,1&k=2&look=single&payoff=regret' },
  { name: 'Equal costs', query: 'costs=1,1&k=2' },
  { name: 'Two boxes', query: 'costs=10,1&k=2' },
  { name: 'One empty box', query: 'costs=100,100,1&k=2&look=single&payoff=regret' },
  { name: 'A walk', query: 'costs=10,9,1,1&k=2&walk=1' },
  { name: 'A budget', query: 'costs=10,9,1,1&k=2&budget=12' },
  { name: 'Looks that miss', query: 'costs=3,2,1&k=1&detect=0.8' },
];
