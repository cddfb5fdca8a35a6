using BinSketch.Features;
using BinSketch.Index;
using BinSketch.Sketching;

namespace BinSketch.Tests.Index;

public class ShelfTests
{
    [Fact]
    public void Ranges_UpToTheLargestSet_JoinUpAndHaveOneWidthEach()
    {
        for (var shelf = 0; shelf < Shelf.Count; shelf++)
        {
            var min = Shelf.MinSize(shelf);
            var max = Shelf.MaxSize(shelf);
            Assert.Equal((shelf, shelf), (Shelf.Of(min), Shelf.Of(max)));
            Assert.Equal(Width.Adaptive(min), Width.Adaptive(max));
            Assert.InRange(max, min, min * 1.125);
        }

        Assert.Equal(FeatureHasher.MaxFeatures, Shelf.MaxSize(Shelf.Count - 1));
    }
}
