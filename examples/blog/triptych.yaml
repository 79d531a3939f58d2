services:
  blog:
    database: jdbc:sqlite:${EXAMPLE_DATA:-data}/blog.db
    root: true
    access: {read: public, write: user}
    strict-delete: true
    tables:
      posts:
        table: blog_post
        singular: post
        fields: {id: post_id, title: post_title, content: post_content}
      comments:
        table: blog_comment
        singular: comment
        fields: {id: comment_id, post_id: post_id, comment: comment_text}
