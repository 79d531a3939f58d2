// A self-hosted WCF service that publishes its own WSDL. Its argument is a port.
using System;
using System.Runtime.Serialization;
using System.ServiceModel;
using System.ServiceModel.Description;
using System.Threading;

[DataContract(Namespace = "urn:stock:types"), KnownType(typeof(Book))]
public class Product {
    [DataMember] public decimal Price;
    [DataMember] public string Note;
}

[DataContract(Namespace = "urn:stock:types")]
public class Book : Product {
    [DataMember] public string[] Authors;
    [DataMember] public DateTime Published;
}

[ServiceContract(Namespace = "urn:stock")]
public interface IStock {
    [OperationContract] Product[] Restock(Product[] products);
}

public class Stock : IStock {
    public Product[] Restock(Product[] products) {
        if (products == null) {
            throw new InvalidOperationException("The warehouse is on fire");
        }
        return products;
    }

    public static void Main(string[] arguments) {
        var host = new ServiceHost(typeof(Stock), new Uri("http://127.0.0.1:" + arguments[0] + "/stock"));
        host.AddServiceEndpoint(typeof(IStock), new BasicHttpBinding(), "");
        host.Description.Behaviors.Add(new ServiceMetadataBehavior { HttpGetEnabled = true });
        host.Open();
        Thread.Sleep(Timeout.Infinite);
    }
}
