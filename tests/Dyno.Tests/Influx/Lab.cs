using Dyno.Storage;
using Dyno.Storage.Sqlite;
using Dyno.Tests.Cuts;

namespace Dyno.Tests.Influx;

/// <summary>A store that is worked through the command.</summary>
internal sealed class Lab : IDisposable
{
    /// <summary>12 s at 1 kHz, with 500 N from 3 to 7 s.</summary>
    public static Signal OneCut { get; } = new(12, t => 500 * Signal.Pass(t, 3, 7));

    public TempFolder Folder { get; } = new();

    public string Data => Folder["store"];

    public Outcome Call(params string[] args) => DynoProcess.Call([.. args, "--data", Data]);

    public void Import(string csv, params string[] options) =>
        Call(["import", Folder.Write("cut.csv", csv), .. options]).Succeeded();

    public Outcome Sync(string url, params string[] options) => Call(["sync", "--influx", url, .. options]);

    public DynoProcess Run(params string[] options) =>
        DynoProcess.Start(["run", "--urls", "http://127.0.0.1:0", "--data", Data, .. options]);

    public List<string[]> Export(params string[] what)
    {
        Call(["export", .. what, "-o", Folder["out.csv"], "--force"]).Succeeded();
        return [.. File.ReadLines(Folder["out.csv"]).Skip(1).Select(line => line.Split(','))];
    }

    public void Change(Action<Sql> change)
    {
        using var store = Store.Open(Data);
        store.Database.Write(change);
    }

    /// <summary>Changes the store as another program would, so that no checksum follows.</summary>
    public void Tamper(string statements)
    {
        using var sql = new Sql(Path.Combine(Data, Store.FileName));
        sql.Script(statements);
    }

    public void Dispose() => Folder.Dispose();
}
