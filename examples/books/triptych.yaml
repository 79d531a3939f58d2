aliases:
  paths:
    /book: /rest/books?format=xml
    /book/new: /rest/books?format=xml
    /book/{id}: /rest/books/{id}?format=xml
    /author: /rest/authors?format=xml
    /author/new: /rest/authors?format=xml
    /author/{id}: /rest/authors/{id}?format=xml

services:
  books:
    database: jdbc:sqlite:${EXAMPLE_DATA:-data}/books.db
    root: true
    access: {read: public, write: user}
    tables:
      books:
        table: book
        singular: book
        fields: {id: id, bookTitle: book_title, author: author}
      authors:
        table: author
        singular: author
        fields: {id: id, lastName: last_name, firstName: first_name}
