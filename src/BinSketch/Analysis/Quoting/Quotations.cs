using System.Numerics;
using BinSketch.Analysis.Grouping;

namespace BinSketch.Analysis.Quoting;

/// <summary>Which texts quote which references. Any number of threads may add to it.</summary>
internal sealed class Quotations
{
    private readonly int[] _testSetOf;
    private readonly bool[] _isQuoted;
    private readonly Evidence[] _best;

    /// <summary>For each test set that is quoted, a bit for each text.</summary>
    private readonly Dictionary<int, ulong[]> _quoters = [];
    private readonly Lock _lock = new();

    /// <param name="count">The number of texts, of which the references are the first.</param>
    /// <param name="testSetOf">The number of each reference's test set. The numbers never fall.</param>
    public Quotations(int count, int[] testSetOf)
    {
        _testSetOf = testSetOf;
        _isQuoted = new bool[testSetOf.Length];
        _best = new Evidence[count];
    }

    /// <summary>Records that some texts have a run of words that some references have.</summary>
    /// <param name="length">The number of its words.</param>
    /// <param name="references">Their ordinals, rising and without repeats.</param>
    /// <param name="texts">Their ordinals.</param>
    public void Add(int length, List<int> references, List<int> texts)
    {
        var evidence = new Evidence(length, references.Count, references[0]);
        lock (_lock)
        {
            foreach (var text in texts)
            {
                _best[text] = evidence.IsBetterThan(_best[text]) ? evidence : _best[text];
            }

            var lastSet = -1;
            foreach (var reference in references)
            {
                _isQuoted[reference] = true;
                if (_testSetOf[reference] != lastSet)
                {
                    lastSet = _testSetOf[reference];
                    AddQuoters(lastSet, texts);
                }
            }
        }
    }

    /// <summary>Whether any text quotes a reference.</summary>
    public bool IsQuoted(int reference) => _isQuoted[reference];

    /// <summary>The number of texts that quote a test set, whether or not they quote others too.</summary>
    public int QuotersOf(int testSet) => _quoters.GetValueOrDefault(testSet, []).Sum(BitOperations.PopCount);

    /// <summary>Links each text that quotes any reference to the one for which the evidence is best.</summary>
    public DuplicateLinks ToLinks() =>
        new(
            [.. _best.Select((best, text) => best.Length > 0 ? new Link(best.Reference, Rank: 1) : new Link(text, 0))],
            Measure.Containment
        );

    private void AddQuoters(int testSet, List<int> texts)
    {
        if (!_quoters.TryGetValue(testSet, out var bits))
        {
            bits = new ulong[(_best.Length / 64) + 1];
            _quoters[testSet] = bits;
        }

        foreach (var text in texts)
        {
            bits[text / 64] |= 1UL << (text % 64);
        }
    }

    /// <summary>A shared run: its length, the number of references that have it, and the first of those.</summary>
    private readonly record struct Evidence(int Length, int Holders, int Reference)
    {
        /// <summary>
        /// A run that many references have, such as an instruction, says little about which is quoted.
        /// </summary>
        public bool IsBetterThan(Evidence other) =>
            (-Length, Holders, Reference).CompareTo((-other.Length, other.Holders, other.Reference)) < 0;
    }
}
