using Xunit.Sdk;

namespace Dyno.Tests.Support;

public sealed class CheckoutTests
{
    [Fact]
    public void A_real_recording_is_skipped_only_when_no_folder_of_them_is_there_or_named()
    {
        using var folder = new TempFolder();
        string Find(string? named = null) => Checkout.LabRecording("a.csv", named, folder["clone"]);

        Assert.Throws<Xunit.SkipException>(() => Find());
        Assert.Throws<TrueException>(() => Find(folder["mistyped"]));

        Directory.CreateDirectory(folder["shared/recordings"]);
        Assert.Throws<TrueException>(() => Find());

        var file = folder.Write("shared/recordings/a.csv", "1");
        Assert.Equal(Path.GetFullPath(file), Find());
    }
}
