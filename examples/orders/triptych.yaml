services:
  orders:
    class: com.example.Orders
    jar: target/orders.jar
    access: user
