using BinSketch.Benchmarks.Data;
using static BinSketch.Tests.Passages.Texts;

namespace BinSketch.Tests.Passages;

public sealed class RewordingTests
{
    [Fact]
    public void Paragraph_RewordedAndReordered_IsFoundWithItsSentences()
    {
        const string Source =
            "The harbour silted up within two generations. The merchants who had paid for its quays moved their "
            + "warehouses downstream, where deeper water let larger ships unload wool, timber and salted herring. "
            + "Rents in the old town collapsed, and the guilds lost their privileges one after another.";
        const string Copy =
            "One after another the guilds lost their old privileges, as rents collapsed in the town. Within two "
            + "generations the harbour had silted up. Warehouses were moved downstream by the merchants who paid for "
            + "the quays, since larger ships could unload timber, wool and salted herring in deeper water.";

        var passage = Assert.Single(
            Between(
                $"My essay asks why some cities decline. {Copy} I believe that planners can learn from this.",
                $"Flanders was rich by 1300. {Source} A canal was dug much later."
            )
        );

        Assert.Equal((Copy, Source), (passage.Own, passage.Other));
        Assert.InRange(passage.Score, 0.6, 0.99);
    }

    [Fact]
    public void Copy_WithOneWordChanged_IsOnePassageThatScoresBelowOne()
    {
        var (before, after) = (Prose(1, 3), Prose(2, 3));
        var (copy, source) = ($"{before} Certainly {after}", $"{before} Surely {after}");

        var passage = Assert.Single(Between($"{Prose(3, 5)} {copy} {Prose(4, 5)}", source));

        Assert.Equal((copy, source), (passage.Own, passage.Other));
        Assert.InRange(passage.Score, 0.9, 0.99);
    }

    [Fact]
    public void Texts_ThatShareOnlyNames_HaveNoPassage()
    {
        const string Names =
            "Ingrid Marie Solberg, Tomas Ferreira Lopes, Amara Nkechi Okafor, Kenji Watanabe Mori, Lucia Beatriz "
            + "Navarro, Henrik Johan Lindqvist, Farida Samira Haddad, Oliver James Whitlock";

        Assert.Empty(Between($"We thank {Names} for reading drafts.", $"The film stars {Names} as sailors."));
    }

    [Fact]
    public void Essays_SomeOfWhichBorrow_ArePairedWithTheirSourcesAndNoStranger()
    {
        const int Count = 500;
        var found = Find([.. Enumerable.Range(0, Count).Select(Essays.TextOf)]);

        var borrowers = Enumerable.Range(0, Count).Where(essay => Essays.BorrowingOf(essay) is not null).ToList();
        var missed = borrowers.FindAll(essay => !found[essay].Others.Any(shared => shared.Other == OriginOf(essay)));
        Assert.All(missed, essay => Assert.True(Essays.BorrowingOf(essay)!.Value.IsReworded));
        Assert.InRange(missed.Count, 0, 2);
        Assert.All(found.Index(), essay =>
            Assert.All(essay.Item.Others, shared => Assert.Equal(OriginOf(essay.Index), OriginOf(shared.Other)))
        );

        static int OriginOf(int essay) => Essays.BorrowingOf(essay)?.Source ?? essay;
    }
}
